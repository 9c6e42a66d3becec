import { useMutation } from '@tanstack/react-query';
import { Ellipsis, KeyRound, Pencil, Unlink, UserCheck, UserX } from 'lucide-react';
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

export interface UserActionsProps {
  user: User;
  isLastAdmin: boolean;
  hasSingleSignOn: boolean;
}

export function UserActions({ user, isLastAdmin, hasSingleSignOn }: UserActionsProps) {
  const [dialog, setDialog] = useState<'edit' | 'disable' | 'unlink' | null>(null);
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
        {hasSingleSignOn && (
          <MenuItem icon={Unlink} onSelect={() => setDialog('unlink')}>
            Unlink single sign-on…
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
      {dialog === 'unlink' && (
        <ConfirmDialog
          open
          onOpenChange={close}
          title={`Unlink ${user.email} from single sign-on?`}
          description="They are signed out. Their next single sign-on links the account anew, by its e-mail address."
          confirmLabel="Unlink"
          onConfirm={() => api.unlinkIdentities(user.id)}
        />
      )}
      {link.data && <LinkDialog open onOpenChange={link.reset} email={user.email} link={link.data} />}
    </>
  );
}
