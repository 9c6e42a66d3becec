import type { Metadata } from 'next';
import { LocksPage } from '@/components/admin/locks/locks-page';
import type { FileListQuery } from '@/lib/contracts/files';
import { adminPageContext } from '@/lib/server/http/pages/page-context';
import { listFiles } from '@/lib/server/library/listing/list-files';

export const metadata: Metadata = { title: 'Locks' };

const LOCKS: FileListQuery = { locked: true, sort: ['lockedAt,asc'], limit: 100 };

export default async function Page() {
  return <LocksPage query={LOCKS} firstPage={await listFiles(await adminPageContext(), 'heads', LOCKS)} />;
}
