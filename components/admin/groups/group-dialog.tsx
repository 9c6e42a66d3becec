'use client';

import { X } from 'lucide-react';
import { useState, type FormEvent } from 'react';
import { GranteePicker } from '@/components/access/grantee-picker';
import { GranteeRow } from '@/components/access/grantee-row';
import { Badge } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { Dialog, DialogCancel, DialogFooter } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { ErrorNotice } from '@/components/ui/notice';
import { useSaveGroup } from '@/lib/client/hooks/groups';
import type { Group, Person } from '@/lib/contracts/groups';

interface GroupDialogProps {
  /** Absent for a new one. */
  group?: Group;
  people: Person[];
  onClose: () => void;
}

export function GroupDialog({ group, people, onClose }: GroupDialogProps) {
  const save = useSaveGroup(group);
  const [name, setName] = useState(group?.name ?? '');
  const [members, setMembers] = useState(group?.members ?? []);
  const memberIds = members.map(({ id }) => id);
  const candidates = people
    .filter(({ id }) => !memberIds.includes(id))
    .map((person) => ({ key: person.email, name: person.name, detail: person.email, person }));

  function submit(event: FormEvent) {
    event.preventDefault();
    save.mutate({ name, memberIds }, { onSuccess: onClose });
  }

  return (
    <Dialog open onOpenChange={onClose} title={group ? `Edit “${group.name}”` : 'New group'}>
      <form onSubmit={submit} className="flex flex-col gap-4">
        <Field label="Name">
          <Input required value={name} onChange={(event) => setName(event.target.value)} />
        </Field>
        <fieldset className="flex min-w-0 flex-col gap-2">
          <legend className="mb-1.5 text-[13px] font-medium">Members</legend>
          <GranteePicker
            label="Add a person"
            candidates={candidates}
            onPick={({ person }) => setMembers([person, ...members])}
          />
          <ul aria-label="Members" className="max-h-80 overflow-y-auto">
            {members.map((member) => (
              <GranteeRow key={member.id} name={member.name} detail={member.email}>
                {member.disabled && <Badge>Disabled</Badge>}
                <IconButton
                  icon={X}
                  size="sm"
                  label={`Remove ${member.name}`}
                  onClick={() => setMembers(members.filter((one) => one !== member))}
                />
              </GranteeRow>
            ))}
          </ul>
        </fieldset>
        <ErrorNotice error={save.error} />
        <DialogFooter>
          <DialogCancel />
          <Button type="submit" variant="primary" busy={save.isPending}>
            {group ? 'Save' : 'Create group'}
          </Button>
        </DialogFooter>
      </form>
    </Dialog>
  );
}
