import type { Metadata } from 'next';
import { GroupsView } from '@/components/admin/groups/groups-view';
import { listGroups } from '@/lib/server/accounts/groups/groups';
import { getDirectory } from '@/lib/server/accounts/groups/people';
import { adminPageContext } from '@/lib/server/http/pages/page-context';

export const metadata: Metadata = { title: 'Groups' };

export default async function GroupsPage() {
  const context = await adminPageContext();
  const [groups, { users }] = await Promise.all([listGroups(context), getDirectory(context)]);
  return <GroupsView initial={groups} people={users} />;
}
