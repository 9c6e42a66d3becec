import { randomBytes } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { resetPassword } from '@/lib/server/accounts/passwords/reset-password';
import { withInstallation } from './installation';
import { NEEDS_ATTENTION } from './terminal';

export async function reset(address: string, { passwordStdin = false }): Promise<void> {
  const password = passwordStdin
    ? (await text(process.stdin)).replace(/\r?\n$/, '')
    : randomBytes(15).toString('base64url');
  const { email, disabled } = await withInstallation((services) =>
    resetPassword(services, address, password),
  );

  console.log(
    passwordStdin ? `Changed the password of ${email}.` : `The new password of ${email} is: ${password}`,
  );
  if (!disabled) return;
  console.log('The account is disabled, so it cannot sign in until an admin enables it.');
  process.exitCode = NEEDS_ATTENTION;
}
