'use client';

import Link from 'next/link';
import { usePathname, useSearchParams } from 'next/navigation';
import { useMemo, type ComponentProps } from 'react';
import { parseLocation, type Location } from './location';

export function useLocation(): Location {
  const parameters = useSearchParams();
  return useMemo(() => parseLocation(parameters), [parameters]);
}

/** Within the library a change of address needs no page from the server: the queries follow it. */
export function showInLibrary(href: string, { replace = false } = {}) {
  if (href === window.location.pathname + window.location.search) return;
  window.history[replace ? 'replaceState' : 'pushState'](null, '', href);
}

/** A link to a folder, a tag or a view, from any page. */
export function LibraryLink({ href, ...props }: ComponentProps<'a'> & { href: string }) {
  const isInLibrary = usePathname() === '/';
  function onNavigate(event: { preventDefault(): void }) {
    if (!isInLibrary) return;
    event.preventDefault();
    showInLibrary(href);
  }
  return <Link href={href} prefetch={false} onNavigate={onNavigate} {...props} />;
}
