import { useMutation } from '@tanstack/react-query';
import { Ellipsis, KeyRound, Pencil, UserCheck, UserX } from 'lucide-react';
import { useState } from 'react';
import { toast } from 'sonner';
import { IconButton } from '@/components/ui/button';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { errorMessage } from '@/components/ui/error-message';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { api } from '@/lib/client/browser';
import { useUpdateUser } from '@/lib/client/hooks/users';
import type { User } from '@/lib/contracts/accounts';
import { EditUserDialog } from './edit-user-dialog';
import { LinkDialog } from './link-dialog';

const onError = (error: unknown) => toast.error(errorMessage(error));

export function UserActions({ user, isLastAdmin }: { user: User; isLastAdmin: boolean }) {
  const [dialog, setDialog] = useState<'edit' | 'disable' | null>(null);
  const update = useUpdateUser(user.id);
  const link = useMutation({ mutationFn: () => api.createResetLink(user.id), onError });
  const close = () => setDialog(null);

  return (
    <>
      <Menu trigger={<IconButton size="sm" icon={Ellipsis} label={`Actions for ${user.email}`} />}>
        <MenuItem icon={Pencil} onSelect={() => setDialog('edit')}>
          Edit name or role…
        </MenuItem>
        {!user.disabled && (
          <MenuItem icon={KeyRound} onSelect={() => link.mutate()}>
            {user.hasPassword ? 'Make a password reset link' : 'Make a new invitation link'}
          </MenuItem>
        )}
        <MenuSeparator />
        {user.disabled && (
          <MenuItem icon={UserCheck} onSelect={() => update.mutate({ disabled: false }, { onError })}>
            Enable
          </MenuItem>
        )}
        {!user.disabled && !isLastAdmin && (
          <MenuItem danger icon={UserX} onSelect={() => setDialog('disable')}>
            Disable…
          </MenuItem>
        )}
      </Menu>
      {dialog === 'edit' && (
        <EditUserDialog open onOpenChange={close} user={user} isLastAdmin={isLastAdmin} />
      )}
      {dialog === 'disable' && (
        <ConfirmDialog
          open
          onOpenChange={close}
          danger
          title={`Disable ${user.email}?`}
          description="They are signed out at once, their tokens stop working, and what they have checked out is freed. Their documents and history stay."
          confirmLabel="Disable"
          onConfirm={() => update.mutateAsync({ disabled: true })}
        />
      )}
      {link.data && <LinkDialog open onOpenChange={link.reset} email={user.email} link={link.data} />}
    </>
  );
}
