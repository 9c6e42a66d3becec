import type { Metadata } from 'next';
import { GroupsView } from '@/components/admin/groups/groups-view';
import { listGroups } from '@/lib/server/access/groups';
import { getDirectory } from '@/lib/server/access/people';
import { adminPageContext } from '@/lib/server/accounts/page-context';

export const metadata: Metadata = { title: 'Groups' };

export default async function GroupsPage() {
  const context = await adminPageContext();
  const [groups, { users }] = await Promise.all([listGroups(context), getDirectory(context)]);
  return <GroupsView initial={groups} people={users} />;
}
