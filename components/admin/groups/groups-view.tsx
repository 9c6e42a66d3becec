'use client';

import { Pencil, Plus, Trash2, Users } from 'lucide-react';
import { useState } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { plural } from '@/components/ui/format';
import { ErrorNotice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { EmptyState } from '@/components/ui/states';
import { ActionsTh, Table, Td, Th } from '@/components/ui/table';
import { useDeleteGroup, useGroups } from '@/lib/client/hooks/groups';
import type { Group, Person } from '@/lib/contracts/groups';
import { GroupDialog } from './group-dialog';

const NAMED_MEMBERS = 3;

function summaryOf(members: Person[]): string {
  const names = members
    .slice(0, NAMED_MEMBERS)
    .map(({ name }) => name)
    .join(', ');
  return members.length > NAMED_MEMBERS
    ? `${names} and ${members.length - NAMED_MEMBERS} more`
    : names || 'Nobody yet';
}

export function GroupsView({ initial, people }: { initial: { items: Group[] }; people: Person[] }) {
  const { data, error } = useGroups(initial);
  const remove = useDeleteGroup();
  const [editing, setEditing] = useState<{ group?: Group } | null>(null);
  const [deleting, setDeleting] = useState<Group | null>(null);

  return (
    <>
      <PageHeader
        title="Groups"
        description="Give a group access to a folder, and its members have it for as long as they are in the group."
        actions={
          <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
            New group
          </Button>
        }
      />
      <ErrorNotice error={error} />
      {data.items.length === 0 ? (
        <EmptyState
          icon={Users}
          title="No groups yet"
          description="Make one for each team that shares folders."
        />
      ) : (
        <Table label="Groups">
          <thead>
            <tr>
              <Th>Name</Th>
              <Th>Members</Th>
              <Th className="max-sm:hidden">Named on</Th>
              <ActionsTh />
            </tr>
          </thead>
          <tbody>
            {data.items.map((group) => (
              <tr key={group.id}>
                <Td className="w-1/3 font-medium wrap-anywhere">{group.name}</Td>
                <Td className="text-muted wrap-anywhere">{summaryOf(group.members)}</Td>
                <Td className="text-muted whitespace-nowrap max-sm:hidden">
                  {plural(group.folders, 'folder')}
                </Td>
                <Td className="text-right whitespace-nowrap">
                  <IconButton
                    icon={Pencil}
                    size="sm"
                    label={`Edit ${group.name}`}
                    onClick={() => setEditing({ group })}
                  />
                  <IconButton
                    icon={Trash2}
                    size="sm"
                    label={`Delete ${group.name}`}
                    onClick={() => setDeleting(group)}
                  />
                </Td>
              </tr>
            ))}
          </tbody>
        </Table>
      )}
      {editing && <GroupDialog group={editing.group} people={people} onClose={() => setEditing(null)} />}
      {deleting && (
        <ConfirmDialog
          open
          danger
          onOpenChange={() => setDeleting(null)}
          title={`Delete “${deleting.name}”?`}
          description={`Its members keep their accounts, and lose what access it gave them. It is named on ${plural(deleting.folders, 'folder')}.`}
          confirmLabel="Delete group"
          onConfirm={() => remove.mutateAsync(deleting.id)}
        />
      )}
    </>
  );
}
