import { useViewer } from '@/components/ui/viewer';
import { useFolders } from '@/lib/client/hooks/folders';
import type { AccessLevel } from '@/lib/contracts/folders';
import { isFile, type Item } from './items';

const AT_TOP_LEVEL = { admin: 'manage', editor: 'write', viewer: 'read' } as const;

/** What to offer. The server decides again when it is asked. */
export function usePermissions() {
  const viewer = useViewer();
  const folders = useFolders();
  const accessIn = (folderId: number | null): AccessLevel =>
    folderId === null ? AT_TOP_LEVEL[viewer.role] : (folders.get(folderId)?.access ?? 'read');
  const canWriteIn = (folderId: number | null) => accessIn(folderId) !== 'read';
  const canChange = (item: Item) =>
    isFile(item)
      ? canWriteIn(item.folderId) && (item.lockOwner ?? viewer.email) === viewer.email
      : item.access !== 'read';

  return {
    accessIn,
    canWriteIn,
    canChange,
    canMove: (item: Item) => canChange(item) && (isFile(item) || canWriteIn(item.parentId)),
    canDelete: (item: Item) => canChange(item) && !(isFile(item) && (item.legalHold || item.retainUntil)),
  };
}
