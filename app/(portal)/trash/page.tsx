import { FirstView } from '@/components/shell/first-view';
import { Trash } from '@/components/trash/trash';
import { keys } from '@/lib/client/hooks/keys';
import { id } from '@/lib/contracts/primitives';
import { pageContext } from '@/lib/server/http/pages/page-context';
import { listTrash, listTrashedFolders } from '@/lib/server/library/trash/list-trash';

export const metadata = { title: 'Trash' };

export default async function TrashPage({ searchParams }: { searchParams: Promise<{ folder?: string }> }) {
  const context = await pageContext();
  const withFolderId = id.safeParse((await searchParams).folder).data ?? 0;
  const [files, folders] = await Promise.all([
    listTrash(context, { limit: 100, withFolderId }),
    listTrashedFolders(context),
  ]);
  return (
    <FirstView
      data={[
        [keys.trash({ withFolderId }), { pages: [files], pageParams: [null] }],
        [keys.trashedFolders, folders],
      ]}
    >
      <Trash key={withFolderId} withFolderId={withFolderId} days={context.config.RECOVERY_DAYS} />
    </FirstView>
  );
}
