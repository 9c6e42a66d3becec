import { useEffect, useEffectEvent } from 'react';

const TAKES_KEYS =
  'input:not([type=checkbox]), textarea, select, [contenteditable], [role=dialog], [role=menu]';

/** Single keys, anywhere but in a field, a menu or a dialog. */
export function useShortcuts(shortcuts: Record<string, (() => void) | false | undefined>) {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const run = shortcuts[event.key];
    const isTaken = event.target instanceof Element && event.target.closest(TAKES_KEYS);
    // AltGr, which some keyboards need for "/" and "?", arrives as Ctrl with Alt.
    if (!run || isTaken || event.defaultPrevented || event.metaKey || event.ctrlKey !== event.altKey) return;
    event.preventDefault();
    run();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKeyDown(event);
    window.addEventListener('keydown', listener);
    return () => window.removeEventListener('keydown', listener);
  }, []);
}
