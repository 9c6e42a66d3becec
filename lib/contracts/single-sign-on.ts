/** next-auth's id for the provider, and so the end of the redirect address: /api/auth/callback/oidc. */
export const SINGLE_SIGN_ON_ID = 'oidc';

/** Why someone whom the provider vouched for is turned away, by the sign-in page's `error` parameter. */
export const SIGN_ON_REFUSALS = {
  sso_unverified:
    'Your sign-in provider has not verified your e-mail address. Verify it there and try again, or ask an admin to check OIDC_TRUST_EMAIL.',
  sso_no_email: 'Your sign-in provider sent no e-mail address for you. Ask an admin to add one there.',
  sso_no_account: 'There is no account for your e-mail address. Ask an admin to invite you.',
  sso_disabled: 'Your account is disabled. Ask an admin to enable it.',
  sso_other_identity:
    'The account with your e-mail address is linked to someone else at your sign-in provider. Ask an admin to unlink it.',
} as const;

export type SignOnRefusal = keyof typeof SIGN_ON_REFUSALS;
