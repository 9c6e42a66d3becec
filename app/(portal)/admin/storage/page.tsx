import type { Metadata } from 'next';
import { StorageOverview } from '@/components/admin/storage/storage-overview';
import { PageHeader } from '@/components/ui/page-header';
import { adminPageContext } from '@/lib/server/http/pages/page-context';
import { getStorage } from '@/lib/server/maintenance/usage/get-storage';

export const metadata: Metadata = { title: 'Storage' };

export default async function StoragePage() {
  const usage = await getStorage(await adminPageContext());
  return (
    <>
      <PageHeader title="Storage" description="What takes up space, and whether it is being looked after." />
      <StorageOverview usage={usage} />
    </>
  );
}
