import { SIGN_ON_REFUSALS } from '@/lib/contracts/single-sign-on';

/** What to say for the sign-in page's `error` parameter. The capitalised ones are next-auth's. */
const MESSAGES = new Map(
  Object.entries({
    ...SIGN_ON_REFUSALS,
    OAuthSignin:
      'The sign-in provider could not be reached. Try again, or ask an admin to check OIDC_ISSUER.',
    OAuthCallback:
      "The sign-in provider's answer was not accepted. Try again, or ask an admin to look at the server's log.",
    Callback: 'The sign-in was cancelled, or the provider refused it.',
  }),
);

/** Undefined for an error that does not come from single sign-on. */
export function singleSignOnError(code: string | null | undefined): string | undefined {
  return MESSAGES.get(code ?? '');
}
