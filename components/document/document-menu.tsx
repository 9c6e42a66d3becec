import { useQueryClient } from '@tanstack/react-query';
import { Ellipsis, FolderInput, GitCompareArrows, Pencil, Scale, Share2, Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { toast } from 'sonner';
import { useViewer } from '@/components/shell/viewer';
import { IconButton } from '@/components/ui/button';
import { errorMessage } from '@/components/ui/error-message';
import { displayName } from '@/components/ui/format';
import { Menu, MenuItem, MenuLink, MenuSeparator } from '@/components/ui/menu';
import { api } from '@/lib/client/browser';
import { invalidateDocuments } from '@/lib/client/hooks/keys';
import type { FileVersion } from '@/lib/contracts/files';
import { useOpenDocument } from './document-context';
import { compareHref } from './paths';

function useMoveToTrash(head: FileVersion) {
  const queries = useQueryClient();
  const router = useRouter();
  const refresh = () => invalidateDocuments(queries);
  const report = (error: unknown) => toast.error(errorMessage(error));
  const undo = () => api.restoreDocument(head.documentId).then(refresh, report);
  return () =>
    api.deleteFile(head.id, { allVersions: true }).then(() => {
      router.replace(head.folderId ? `/?folder=${head.folderId}` : '/');
      toast(`“${displayName(head)}” is in the trash.`, {
        action: { label: 'Undo', onClick: undo },
        duration: 10_000,
      });
      return refresh();
    }, report);
}

export function DocumentMenu() {
  const { head, shown, versions, mayWrite, canChange, canDelete, openDialog } = useOpenDocument();
  const isAdmin = useViewer().role === 'admin';
  const moveToTrash = useMoveToTrash(head);
  const previous = versions.find(({ id }) => id === shown.ancestorId);
  if (!mayWrite && !previous) return null;

  return (
    <Menu trigger={<IconButton variant="secondary" icon={Ellipsis} label="More actions" />}>
      {mayWrite && (
        <MenuItem icon={Share2} onSelect={() => openDialog({ name: 'share' })}>
          Share…
        </MenuItem>
      )}
      {previous && (
        <MenuLink href={compareHref(previous, shown)} icon={GitCompareArrows}>
          Compare with {previous.version}
        </MenuLink>
      )}
      {canChange && shown === head && (
        <MenuItem icon={Pencil} onSelect={() => openDialog({ name: 'edit' })}>
          Edit details…
        </MenuItem>
      )}
      {canChange && (
        <MenuItem icon={FolderInput} onSelect={() => openDialog({ name: 'move' })}>
          Move…
        </MenuItem>
      )}
      {isAdmin && (
        <MenuItem icon={Scale} onSelect={() => openDialog({ name: 'hold' })}>
          Legal hold…
        </MenuItem>
      )}
      <MenuSeparator />
      {canDelete && (
        <MenuItem danger icon={Trash2} onSelect={moveToTrash}>
          Move to trash
        </MenuItem>
      )}
    </Menu>
  );
}
