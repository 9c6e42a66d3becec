'use client';

import { Library } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog, DialogCancel, DialogFooter, type OpenState } from '@/components/ui/dialog';
import { Input } from '@/components/ui/input';
import { useFolders } from '@/lib/client/hooks/folders';
import type { FileVersion } from '@/lib/contracts/files';
import type { Folder } from '@/lib/contracts/folders';
import { FolderIcon } from './folder-icon';
import { FolderTree } from './folder-tree';
import { describeItems, parentOf } from './items';
import { TOP_LEVEL } from './location';
import { useCanMoveTo } from './move-by-drag';
import { useItemChanges } from './use-item-changes';

const MATCHES_SHOWN = 50;

export function MoveDialog({
  files,
  folders: moved = [],
  ...dialog
}: OpenState & { files: FileVersion[]; folders?: Folder[] }) {
  const items = [...moved, ...files];
  const folders = useFolders();
  const canMoveTo = useCanMoveTo();
  const { move } = useItemChanges();
  const [text, setText] = useState('');
  const [chosen, setChosen] = useState<{ id: number | null; name: string }>();
  const wanted = text.trim().toLowerCase();
  const matches = folders.all
    .filter(({ name }) => name.toLowerCase().includes(wanted))
    .slice(0, MATCHES_SHOWN);

  function choice(folder: Folder | null, label = folder?.name ?? TOP_LEVEL) {
    const { id, name } = folder ?? { id: null, name: TOP_LEVEL };
    return (
      <button
        key={id}
        type="button"
        aria-label={label}
        title={label}
        aria-pressed={chosen?.id === id}
        disabled={!canMoveTo(items, id)}
        onClick={() => setChosen({ id, name })}
        className="enabled:hover:bg-subtle aria-pressed:bg-accent-soft! flex h-8 w-full min-w-0 items-center gap-2 rounded-md px-2 -outline-offset-2 disabled:opacity-45 aria-pressed:font-medium"
      >
        {folder ? <FolderIcon folder={folder} /> : <Library className="text-accent" />}
        <span className="truncate">{label}</span>
      </button>
    );
  }

  function submit() {
    if (chosen) void move(items, chosen);
    dialog.onOpenChange(false);
  }

  return (
    <Dialog
      {...dialog}
      title={`Move ${describeItems(items)}`}
      description="What is moved takes on the access and retention rules of its new folder."
    >
      <Input
        type="search"
        aria-label="Find a folder"
        placeholder="Find a folder"
        value={text}
        onChange={(event) => setText(event.target.value)}
      />
      <div className="h-72 overflow-y-auto rounded-lg border p-1.5">
        {wanted ? (
          matches.map((folder) =>
            choice(
              folder,
              folders
                .pathTo(folder.id)
                .map(({ name }) => name)
                .join(' / '),
            ),
          )
        ) : (
          <>
            {choice(null)}
            <FolderTree
              currentId={items[0] ? parentOf(items[0]) : null}
              renderFolder={(folder) => choice(folder)}
            />
          </>
        )}
        {wanted && matches.length === 0 && (
          <p className="text-muted p-6 text-center">No folder has that name.</p>
        )}
      </div>
      <DialogFooter>
        <DialogCancel />
        <Button variant="primary" disabled={!chosen || !canMoveTo(items, chosen.id)} onClick={submit}>
          Move here
        </Button>
      </DialogFooter>
    </Dialog>
  );
}
