import { hostname } from 'node:os';
import type { Command } from 'commander';
import { createClient, isApiError } from '@/lib/client';
import { currentUrl, forgetLogin, savedLogin, saveLogin, serverUrl, type Login } from './config';
import { show, type OutputOptions } from './output';
import { ask } from './prompt';
import { verb } from './verb';

type Options = OutputOptions & { email?: string; withToken?: boolean };

async function obtain(url: string, options: Options): Promise<Login> {
  const client = createClient({ baseUrl: url, retry: { retries: 0 } });
  // A mistyped address should show before a password is sent to it.
  await client.getHealth().catch((error: Error) => {
    throw new Error(`No Strongroom server answers at ${url}. ${error.message}`);
  });
  if (options.withToken) return { url, token: (await ask('Token: ', { secret: true })).trim() };

  const credentials = {
    email: options.email ?? (await ask('E-mail: ')),
    password: await ask('Password: ', { secret: true }),
  };
  const { id, token } = await client.createToken({ name: `Command line on ${hostname()}` }, { credentials });
  return { url, token, tokenId: id };
}

/** A token that the user brought may be in use elsewhere, and stays. */
async function revoke(login: Login | undefined): Promise<void> {
  if (!login?.tokenId) return;
  const client = createClient({ baseUrl: login.url, token: login.token });
  await client.revokeToken(login.tokenId).catch((error: Error) => {
    if (!isApiError(error, 'unauthenticated'))
      console.error(`The token for ${login.url} is still valid; revoke it in the portal. ${error.message}`);
  });
}

export function register(program: Command): void {
  verb(program, 'login', 'sign in to a server, and remember it')
    .argument('[url]', "the server's address")
    .option('--email <address>', 'your e-mail address; the password is asked for, or read from stdin')
    .option('--with-token', 'use a token from the portal instead, as with single sign-on')
    .action(async (typed: string | undefined, options: Options) => {
      const earlier = await savedLogin();
      const login = await obtain(typed ? serverUrl(typed) : await currentUrl(), options);
      const me = await createClient({ baseUrl: login.url, token: login.token }).getMe();
      await saveLogin(login);
      if (earlier?.token !== login.token) await revoke(earlier);
      show(options, { url: login.url, ...me }, () => [`Signed in to ${login.url} as ${me.email}.`]);
    });

  verb(program, 'logout', 'revoke and forget the saved sign-in').action(async (options: OutputOptions) => {
    const login = await savedLogin();
    await revoke(login);
    await forgetLogin();
    show(options, { url: login?.url ?? null }, () => [
      login ? `Signed out of ${login.url}.` : 'You were not signed in.',
    ]);
  });
}
