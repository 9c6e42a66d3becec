import { CopyField } from '@/components/ui/copy-field';
import { Dialog, DialogCancel, DialogFooter, type OpenState } from '@/components/ui/dialog';
import { LocalTime } from '@/components/ui/local-time';
import type { AccountLink } from '@/lib/contracts/accounts';

export function LinkDialog({ email, link, ...state }: OpenState & { email: string; link: AccountLink }) {
  return (
    <Dialog
      {...state}
      title={`Send this link to ${email}`}
      description={
        <>
          Whoever opens it chooses the account’s password. It works once, until{' '}
          <LocalTime value={link.expiresAt} />, and is not shown again.
        </>
      }
    >
      <CopyField label="One-time link" value={link.url} />
      <DialogFooter>
        <DialogCancel>Done</DialogCancel>
      </DialogFooter>
    </Dialog>
  );
}
