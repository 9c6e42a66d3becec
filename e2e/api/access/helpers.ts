import { expect } from 'vitest';
import { createCaller, fileForm, type Answer, type App, type Caller } from '../../support';

/** The body of an answer that has to be a success. */
export async function ok(sending: Promise<Answer>) {
  const answer = await sending;
  if (answer.status >= 300) throw new Error(`Expected success, got ${answer.status}: ${answer.bytes}`);
  return answer.body;
}

export const problem = (status: number, code: string, cause = '') => ({
  status,
  body: { code, detail: expect.stringContaining(cause) },
});

export const unique = (name = 'x') => `${name} ${crypto.randomUUID().slice(0, 8)}`;
export const idsOf = (items: { id: number }[]) => items.map(({ id }) => id);
export const grant = (user: { id: number }, level: string) => ({ userId: user.id, level });

/** Things made by the admin, unless `by` says otherwise. */
export function makers({ admin }: App) {
  const setAccess = (folder: { id: number }, grants: object[], inherit = false) =>
    ok(admin.put(`/api/folders/${folder.id}/access`, { inherit, grants }));
  const newFolder = (parent?: { id: number } | null, name = unique('Folder'), by: Caller = admin) =>
    ok(by.post('/api/folders', { name, parentId: parent?.id }));

  return {
    setAccess,
    newFolder,
    /** A folder that does not inherit. */
    async closedFolder(grants: object[] = [], parent?: { id: number }, name?: string) {
      const folder = await newFolder(parent, name);
      await setAccess(folder, grants);
      return folder;
    },
    newFile: (folder?: { id: number } | null, content = 'one', name = 'plan.txt', by: Caller = admin) =>
      ok(by.post('/api/file', fileForm(name, content, folder ? { folderId: folder.id } : {}))),
    checkIn: (file: { id: number }, content: string) =>
      ok(admin.post(`/api/file/${file.id}/checkin`, fileForm('plan.txt', content))),
    /** Newest first. */
    audit: async (filter: Record<string, unknown>) =>
      (await ok(admin.get(`/api/audit?${new URLSearchParams(filter as Record<string, string>)}`))).items,
  };
}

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
