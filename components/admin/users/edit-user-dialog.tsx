import { useState, type SubmitEvent } from 'react';
import { Button } from '@/components/ui/button';
import { Dialog, DialogCancel, DialogFooter, type OpenState } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { useViewer } from '@/components/ui/viewer';
import { useUpdateUser } from '@/lib/client/hooks/users';
import type { Role, User } from '@/lib/contracts/accounts';
import { RoleChoice } from './role-choice';

export function EditUserDialog({
  user,
  isLastAdmin,
  ...state
}: OpenState & { user: User; isLastAdmin: boolean }) {
  const [opened] = useState(user);
  const update = useUpdateUser(user.id);
  const isSelf = useViewer().id === user.id;

  function onSuccess(saved: User) {
    // The shell was rendered for the name and role that the viewer had.
    if (isSelf) window.location.assign(saved.role === 'admin' ? window.location.href : '/');
    else state.onOpenChange(false);
  }
  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const role = form.get('role') as Role | null;
    // A rename must not undo a role that another admin has given meanwhile.
    update.mutate(
      { name: String(form.get('name')), ...(role && role !== opened.role && { role }) },
      { onSuccess },
    );
  }

  return (
    <Dialog {...state} title={`Edit ${user.email}`}>
      <form onSubmit={submit} className="flex flex-col gap-4">
        <Field label="Name">
          <Input name="name" required autoComplete="off" defaultValue={opened.name} />
        </Field>
        <RoleChoice initial={opened.role} disabled={isLastAdmin} />
        {isLastAdmin && (
          <Notice>This is the last admin. To change the role, make someone else an admin first.</Notice>
        )}
        <ErrorNotice error={update.error} />
        <DialogFooter>
          <DialogCancel />
          <Button type="submit" variant="primary" busy={update.isPending}>
            Save
          </Button>
        </DialogFooter>
      </form>
    </Dialog>
  );
}
