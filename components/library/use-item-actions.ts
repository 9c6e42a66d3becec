import {
  Download,
  FolderInput,
  History,
  Link2,
  Pencil,
  Tag,
  Trash2,
  Users,
  type LucideIcon,
} from 'lucide-react';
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
  const { canWriteIn, canChange, canMove, canDelete } = usePermissions();
  const { trash } = useItemChanges();

  return (items) => {
    const only = items.length === 1 ? items[0] : undefined;
    const files = items.filter(isFile);
    const shareable = only && isFile(only) && only.contentId && canWriteIn(only.folderId) ? only : undefined;
    const managed = only && isFolder(only) && only.access === 'manage' ? only : undefined;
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
          label: 'Rename…',
          icon: Pencil,
          run: () => open({ kind: 'rename', item: only }),
        },
      items.some(canMove) && {
        id: 'move',
        label: 'Move…',
        icon: FolderInput,
        run: () => open({ kind: 'move', items }),
      },
      files.some(canChange) && {
        id: 'tags',
        label: 'Tag…',
        icon: Tag,
        run: () => open({ kind: 'tags', files }),
      },
      shareable && {
        id: 'share',
        label: 'Share…',
        icon: Link2,
        run: () => open({ kind: 'share', file: shareable }),
      },
      managed && {
        id: 'access',
        label: 'Access…',
        icon: Users,
        run: () => open({ kind: 'access', folder: managed }),
      },
      managed && {
        id: 'retention',
        label: 'Retention…',
        icon: History,
        run: () => open({ kind: 'retention', folder: managed }),
      },
      items.some(canDelete) && { id: 'delete', label: 'Delete', icon: Trash2, run: () => trash(items) },
    ];
    return actions.filter((action) => !!action);
  };
}
