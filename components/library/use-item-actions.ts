import { Download, FolderInput, Pencil, Tag, Trash2, type LucideIcon } from 'lucide-react';
import { downloadItems } from './download-items';
import { isFile, isFolder, type Item } from './items';
import { useOpenDialog } from './library-dialogs';
import { usePermissions } from './permissions';
import { useItemChanges } from './use-item-changes';

export interface ItemAction {
  id: string;
  label: string;
  icon: LucideIcon;
  run: () => unknown;
}

/** What the user may do with some items. An action is offered if it can work for any of them. */
export function useItemActions(): (items: Item[]) => ItemAction[] {
  const open = useOpenDialog();
  const { canChange, canMove, canDelete } = usePermissions();
  const { trash } = useItemChanges();

  return (items) => {
    const only = items.length === 1 ? items[0] : undefined;
    const files = items.filter(isFile);
    const actions: (ItemAction | false | undefined)[] = [
      items.some((item) => isFolder(item) || item.contentId) && {
        id: 'download',
        label: only && isFile(only) ? 'Download' : 'Download ZIP',
        icon: Download,
        run: () => downloadItems(items),
      },
      only &&
        canChange(only) && {
          id: 'rename',
          label: 'Rename',
          icon: Pencil,
          run: () => open({ kind: 'rename', item: only }),
        },
      items.some(canMove) && {
        id: 'move',
        label: 'Move',
        icon: FolderInput,
        run: () => open({ kind: 'move', items }),
      },
      files.some(canChange) && {
        id: 'tags',
        label: 'Tag',
        icon: Tag,
        run: () => open({ kind: 'tags', files }),
      },
      items.some(canDelete) && { id: 'delete', label: 'Delete', icon: Trash2, run: () => trash(items) },
    ];
    return actions.filter((action) => !!action);
  };
}
