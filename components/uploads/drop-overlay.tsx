import { Ban, Upload } from 'lucide-react';
import { useEffect, useEffectEvent, useState } from 'react';
import { toast } from 'sonner';
import { plural } from '@/components/ui/format';
import { useStore } from '@/components/ui/store';
import { pageDropTarget, useFolderTarget } from './drop-target';
import { readDrop } from './read-tree';

const EVENTS = ['dragover', 'dragleave', 'drop'] as const;

/** Takes files that are dropped anywhere in the window. */
export function DropOverlay() {
  const topLevel = useFolderTarget(null);
  const { label, accept } = useStore(pageDropTarget) ?? topLevel;
  const [isOver, setOver] = useState(false);

  const onDrag = useEffectEvent(async (event: DragEvent) => {
    const transfer = event.dataTransfer;
    if (!transfer?.types.includes('Files')) return;
    if (event.type === 'dragleave') return void (event.relatedTarget || setOver(false));
    if (event.defaultPrevented || (event.target instanceof HTMLInputElement && event.target.type === 'file'))
      return setOver(false);
    // Also where nothing is taken, or the browser would leave the portal to show the file.
    event.preventDefault();
    const isCovered = document.querySelector('[role=dialog]') !== null;
    setOver(event.type === 'dragover' && !isCovered);
    transfer.dropEffect = accept && !isCovered ? 'copy' : 'none';
    if (event.type !== 'drop' || !accept || isCovered) return;

    const { unreadable, ...tree } = await readDrop(transfer);
    accept(tree);
    if (unreadable.length === 0) return;
    toast.error(`${plural(unreadable.length, 'item')} could not be read`, {
      description: unreadable.slice(0, 10).join(', '),
      duration: 30_000,
    });
  });

  useEffect(() => {
    const listener = (event: DragEvent) => void onDrag(event);
    for (const type of EVENTS) window.addEventListener(type, listener);
    return () => EVENTS.forEach((type) => window.removeEventListener(type, listener));
  }, []);

  if (!isOver) return null;
  return (
    <div className="bg-canvas/85 pointer-events-none fixed inset-0 z-50 p-4">
      <div
        className={`flex size-full flex-col items-center justify-center gap-3 rounded-2xl border-2 border-dashed px-6 ${accept ? 'border-accent text-accent' : 'border-line-strong text-muted'}`}
      >
        {accept ? <Upload className="size-8" /> : <Ban className="size-8" />}
        <p className="max-w-full truncate text-lg font-semibold tracking-tight">{label}</p>
      </div>
    </div>
  );
}
