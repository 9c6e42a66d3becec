import { expect } from 'vitest';
import { createCaller, type Caller } from '../../support';

export * from '../../support/makers';

export const problem = (status: number, code: string, cause = '') => ({
  status,
  body: { code, detail: expect.stringContaining(cause) },
});

/** A caller that keeps cookies, as a browser does. */
export function cookieCaller(origin: string) {
  const jar = new Map<string, string>();
  const plain = createCaller(origin);
  const cookie = () => [...jar].map((pair) => pair.join('=')).join('; ');

  async function send(
    method: keyof Caller,
    path: string,
    options: { json?: unknown; body?: unknown; headers?: object } = {},
  ) {
    const answer = await plain[method](path, undefined, {
      ...options,
      headers: { cookie: cookie(), ...options.headers },
    });
    for (const line of answer.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line)!;
      jar.set(name!, value!);
    }
    return answer;
  }
  async function submit(action: string, fields: object) {
    const { csrfToken } = (await send('get', '/api/auth/csrf')).body;
    return send('post', `/api/auth/${action}`, {
      body: new URLSearchParams({ csrfToken, json: 'true', ...fields }),
    });
  }
  return {
    send,
    cookie,
    signIn: ({ email, password }: { email: string; password: string }) =>
      submit('callback/credentials', { email, password }),
    signOut: () => submit('signout', {}),
  };
}
