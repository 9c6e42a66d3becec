'use client';

import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { cn } from '@/components/ui/cn';
import { useFolders } from '@/lib/client/hooks/folders';
import type { Folder } from '@/lib/contracts/folders';

const STEP = 50;

interface TreeProps {
  /** The folders above it are open. */
  currentId: number | null;
  renderFolder: (folder: Folder) => ReactNode;
}

function Branch({ folder, depth, ...tree }: TreeProps & { folder: Folder; depth: number }) {
  const folders = useFolders();
  const isOnPath = folders.pathTo(tree.currentId).includes(folder);
  const [open, setOpen] = useState(isOnPath);
  const [wasOnPath, setWasOnPath] = useState(isOnPath);
  if (isOnPath !== wasOnPath) {
    setWasOnPath(isOnPath);
    if (isOnPath) setOpen(true);
  }
  return (
    <li>
      <div className="flex items-center" style={{ paddingLeft: Math.min(depth, 8) * 12 }}>
        {folders.childrenOf(folder.id).length > 0 ? (
          <button
            type="button"
            aria-label={`Folders in ${folder.name}`}
            aria-expanded={open}
            onClick={() => setOpen(!open)}
            className="text-muted hover:bg-subtle hover:text-ink grid size-6 shrink-0 place-items-center rounded"
          >
            <ChevronRight className={cn('size-3.5 transition-transform', open && 'rotate-90')} />
          </button>
        ) : (
          <span className="w-6 shrink-0" />
        )}
        {tree.renderFolder(folder)}
      </div>
      {open && <FolderTree parentId={folder.id} depth={depth + 1} {...tree} />}
    </li>
  );
}

export function FolderTree({
  parentId = null,
  depth = 0,
  ...tree
}: TreeProps & { parentId?: number | null; depth?: number }) {
  const folders = useFolders();
  const [limit, setLimit] = useState(STEP);
  const children = folders.childrenOf(parentId);
  const path = folders.pathTo(tree.currentId);
  const shown = children.filter((folder, index) => index < limit || path.includes(folder));
  if (children.length === 0) return null;
  return (
    <ul>
      {shown.map((folder) => (
        <Branch key={folder.id} folder={folder} depth={depth} {...tree} />
      ))}
      {shown.length < children.length && (
        <li style={{ paddingLeft: depth * 12 + 32 }}>
          <button
            type="button"
            onClick={() => setLimit(limit + 4 * STEP)}
            className="text-muted hover:text-ink h-7 text-[13px]"
          >
            {children.length - shown.length} more…
          </button>
        </li>
      )}
    </ul>
  );
}
