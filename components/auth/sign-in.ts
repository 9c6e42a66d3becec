import { getSession, signIn } from 'next-auth/react';
import { singleSignOnError } from '@/components/access/single-sign-on-errors';

const UNAVAILABLE = 'Signing in is not possible just now. Try again shortly.';
const REASONS = new Map([
  ['CredentialsSignin', 'The e-mail address or the password is wrong.'],
  ['rate_limited', 'Too many failed attempts. Wait a few minutes, then try again.'],
]);

export const signInError = (code: string) => REASONS.get(code) ?? singleSignOnError(code) ?? UNAVAILABLE;

export async function signInWithPassword(email: string, password: string): Promise<void> {
  const answer = await signIn('credentials', { email, password, redirect: false }).catch(() => undefined);
  if (!answer || answer.error) throw new Error(signInError(answer?.error ?? ''));
  if (await getSession()) return;
  throw new Error(
    `The browser did not keep the sign-in at ${window.location.origin}. Allow cookies here. If people reach Strongroom at this address, set PUBLIC_URL to it.`,
  );
}
