import type { Page } from '@playwright/test';
import { fileForm, type App, type User } from '../support';
import { button, visit } from '../support/documents';

export { button, visit };

export async function newFolder(
  user: User,
  name = `Folder ${crypto.randomUUID().slice(0, 8)}`,
  parentId?: number,
) {
  return (await user.post('/api/folders', { name, parentId })).body;
}

export async function addFile(
  user: User,
  folder: { id: number },
  name: string,
  content = name,
  details?: object,
) {
  const { body: file } = await user.post('/api/file', fileForm(name, content, { folderId: folder.id }));
  return details ? (await user.put(`/api/file/${file.id}`, details)).body : file;
}

export async function filesIn(user: User, folder: { id: number }) {
  return (await user.get(`/api/file/findAllVersionsLatest?folderId=${folder.id}&sort=name`)).body;
}

export const namesIn = async (user: User, folder: { id: number }) =>
  (await filesIn(user, folder)).map(({ name }) => name);

/** Documents without content, named "Scan 1.pdf" and so on. */
export function seedDocuments(app: App, folder: { id: number }, count: number) {
  return app.sql(
    `WITH fresh AS (SELECT n, nextval('versions_id_seq') AS id FROM generate_series(1, $1::int) n),
       made AS (INSERT INTO documents (id, folder_id) SELECT id, $2 FROM fresh)
     INSERT INTO versions (id, document_id, folder_id, number, name, created_by_id, modified_by_id)
     SELECT id, id, $2, '1.0', 'Scan ' || n || '.pdf', $3, $3 FROM fresh`,
    [count, folder.id, app.admin.id],
  );
}

export const list = (page: Page) => page.getByRole('grid');
export const names = (page: Page) => list(page).getByRole('link');
export const row = (page: Page, name: string) =>
  list(page)
    .getByRole('row')
    .filter({ has: page.getByRole('link', { name, exact: true }) });
export const tick = (page: Page, name: string, modifiers: 'Shift'[] = []) =>
  page.getByRole('checkbox', { name: `Select ${name}`, exact: true }).click({ modifiers });

export async function chooseAction(page: Page, name: string, action: string) {
  await button(page, `Actions for ${name}`).click();
  await page.getByRole('menuitem', { name: action }).click();
}
