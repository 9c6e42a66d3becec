import { describeItems, isFile } from '@/components/library/items';
import { usePermissions } from '@/components/library/permissions';
import { useItemChanges } from '@/components/library/use-item-changes';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { plural } from '@/components/ui/format';
import { useViewer } from '@/components/ui/viewer';
import { api } from '@/lib/client/browser';
import type { Trashed } from './trash-table';

interface PurgeDialogProps {
  items: Trashed[] | 'all';
  days: number;
  onClose: () => void;
}

async function allThatMayBePurged(): Promise<Trashed[]> {
  const items: Trashed[] = (await api.listTrashedFolders()).items;
  for await (const file of api.iterateTrash({ withFolderId: 0 })) items.push(file);
  return items.filter((item) => item.canPurge);
}

export function PurgeDialog({ items, days, onClose }: PurgeDialogProps) {
  const { purge } = useItemChanges();
  const { role } = useViewer();
  const { accessIn } = usePermissions();
  // Only the server knows who has worked on a document, and who manages each folder inside a deleted one.
  const destroysAll =
    role === 'admin' ||
    (items !== 'all' && items.every((item) => isFile(item) && accessIn(item.folderId) === 'manage'));
  const what = items === 'all' ? 'Everything here that you may delete goes' : 'What you chose goes';

  return (
    <ConfirmDialog
      open
      danger
      onOpenChange={onClose}
      confirmLabel={destroysAll ? 'Delete for good' : 'Delete'}
      title={items === 'all' ? 'Empty the trash?' : `Delete ${describeItems(items)} from the trash?`}
      description={`${what}, with all its versions. ${destroysAll ? 'This cannot be undone.' : 'You cannot undo this.'}`}
      onConfirm={async () => void purge(items === 'all' ? await allThatMayBePurged() : items)}
    >
      {!destroysAll && (
        <p>
          Documents that only you have worked on, or that are in a folder you manage, are gone for good. A
          manager or an admin can restore the others until {plural(days, 'day')} after they went to the trash.
        </p>
      )}
    </ConfirmDialog>
  );
}
