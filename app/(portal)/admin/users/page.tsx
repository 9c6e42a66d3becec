import type { Metadata } from 'next';
import { UsersPage } from '@/components/admin/users/users-page';
import { adminPageContext } from '@/lib/server/accounts/page-context';
import { listUsers } from '@/lib/server/accounts/users';

export const metadata: Metadata = { title: 'Users' };

export default async function Page() {
  return <UsersPage rendered={await listUsers(await adminPageContext())} />;
}
