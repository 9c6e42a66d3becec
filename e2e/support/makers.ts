import type { App } from './app';
import { fileForm, type Answer, type Caller } from './caller';

/** The body of an answer that has to be a success. */
export async function ok(sending: Promise<Answer>) {
  const answer = await sending;
  if (answer.status >= 300) throw new Error(`Expected success, got ${answer.status}: ${answer.bytes}`);
  return answer.body;
}

export const unique = (name = 'x') => `${name} ${crypto.randomUUID().slice(0, 8)}`;
export const idsOf = (items: { id: number }[]) => items.map(({ id }) => id);
export const grant = (user: { id: number }, level: string) => ({ userId: user.id, level });

/** Things made by the admin, unless `by` says otherwise. */
export function makers({ admin }: Pick<App, 'admin'>) {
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
    newFile: (
      folder?: { id: number } | null,
      content: string | Uint8Array = 'one',
      name = 'plan.txt',
      by: Caller = admin,
    ) => ok(by.post('/api/file', fileForm(name, content, folder ? { folderId: folder.id } : {}))),
    checkIn: (file: { id: number }, content: string) =>
      ok(admin.post(`/api/file/${file.id}/checkin`, fileForm('plan.txt', content))),
    /** Newest first. */
    audit: async (filter: Record<string, unknown>) =>
      (await ok(admin.get(`/api/audit?${new URLSearchParams(filter as Record<string, string>)}`))).items,
  };
}
