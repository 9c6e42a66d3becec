import { useMutation, useQueryClient } from '@tanstack/react-query';
import { useState, type FocusEvent } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog, DialogCancel, DialogFooter, type OpenState } from '@/components/ui/dialog';
import { errorMessage } from '@/components/ui/error-message';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { api } from '@/lib/client/browser';
import { invalidateFolders } from '@/lib/client/hooks/keys';
import { isFile, type Item } from './items';
import { updateHead } from './use-item-changes';

interface NameDialogProps extends OpenState {
  title: string;
  submitLabel: string;
  initial?: string;
  save: (name: string) => Promise<unknown>;
}

function selectStem({ currentTarget: input }: FocusEvent<HTMLInputElement>) {
  // After the dialog, which selects all of it.
  queueMicrotask(() => input.setSelectionRange(0, input.value.replace(/(?<=.)\.\w{1,5}$/, '').length));
}

function NameDialog({ submitLabel, initial = '', save, ...dialog }: NameDialogProps) {
  const queries = useQueryClient();
  const [name, setName] = useState(initial);
  const saving = useMutation({
    mutationFn: () => save(name.trim()),
    async onSuccess() {
      await invalidateFolders(queries);
      dialog.onOpenChange(false);
    },
  });
  return (
    <Dialog size="sm" {...dialog}>
      <form
        className="flex flex-col gap-4"
        onSubmit={(event) => {
          event.preventDefault();
          saving.mutate();
        }}
      >
        <Field label="Name" error={saving.error && errorMessage(saving.error)}>
          <Input
            required
            dir="auto"
            autoComplete="off"
            value={name}
            onFocus={selectStem}
            onChange={(event) => setName(event.target.value)}
          />
        </Field>
        <DialogFooter>
          <DialogCancel />
          <Button type="submit" variant="primary" busy={saving.isPending} disabled={!name.trim()}>
            {submitLabel}
          </Button>
        </DialogFooter>
      </form>
    </Dialog>
  );
}

export function NewFolderDialog({ parentId, ...dialog }: OpenState & { parentId: number | null }) {
  return (
    <NameDialog
      {...dialog}
      title="New folder"
      submitLabel="Create"
      save={(name) => api.createFolder({ name, parentId })}
    />
  );
}

export function RenameDialog({ item, ...dialog }: OpenState & { item: Item }) {
  const save = (name: string) =>
    isFile(item) ? updateHead(item, () => ({ name })) : api.updateFolder(item.id, { name });
  return (
    <NameDialog
      {...dialog}
      title={isFile(item) ? 'Rename document' : 'Rename folder'}
      submitLabel="Rename"
      initial={item.name ?? ''}
      save={save}
    />
  );
}
