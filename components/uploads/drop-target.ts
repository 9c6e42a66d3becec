import { useEffect } from 'react';
import { TOP_LEVEL } from '@/components/library/location';
import { usePermissions } from '@/components/library/permissions';
import { createStore } from '@/components/ui/store';
import { useFolders } from '@/lib/client/hooks/folders';
import { enqueueTree } from './queue';
import type { Tree } from './upload';

export interface DropTarget {
  label: string;
  /** Without it, the label says why nothing can be dropped. */
  accept?: (tree: Tree) => void;
}

/** What the page wants done with dropped files. Where it has no wish, they go to the top level. */
export const pageDropTarget = createStore<DropTarget | null>(null);

function usePageDropTarget(target: DropTarget | null) {
  useEffect(() => {
    if (!target) return;
    pageDropTarget.set(target);
    return () => pageDropTarget.set(null);
  });
}

export function useFolderTarget(folderId: number | null): DropTarget {
  const name = useFolders().get(folderId)?.name ?? TOP_LEVEL;
  return usePermissions().canWriteIn(folderId)
    ? { label: `Drop to upload to “${name}”`, accept: (tree) => enqueueTree(tree, folderId) }
    : { label: `You can only read “${name}”` };
}

export function useFolderDrop(folderId: number | null) {
  usePageDropTarget(useFolderTarget(folderId));
}

export function useFileDrop(target: { label: string; onDrop(files: File[]): void } | null) {
  usePageDropTarget(
    target && { label: target.label, accept: ({ files }) => target.onDrop(files.map(({ file }) => file)) },
  );
}
