import { setTimeout as sleep } from 'node:timers/promises';
import { PDFDocument } from 'pdf-lib';
import { fileForm, type App, type Caller } from '../../support';
import { grant, makers, ok } from '../../support/makers';
import { startReceiver } from '../../support/receiver';

/** With these, and the dates below, nothing in the library ends for a century. */
export const TIMELESS = {
  RECOVERY_DAYS: '36500',
  LOCK_TTL_SECONDS: '0',
  WEBHOOK_ALLOW_PRIVATE: 'true',
  WEBHOOK_RETRY_SECONDS: '3600',
};
const CENTURY_DAYS = 36_500;
const FAR_OFF = new Date(Date.now() + CENTURY_DAYS * 86_400_000).toISOString();

export const PASSWORD = 'an example password';
export const TEXTS = {
  approved: 'The approved contract: the fee is 900.',
  draft: 'A draft of the contract, not yet agreed: the fee is 1200.',
  replaced: 'Notes that were written over by mistake.',
};

/** The ids and secrets that a visitor needs. They open nothing but this example. */
export type Library = Awaited<ReturnType<typeof fillLibrary>>;
type People = Awaited<ReturnType<typeof addPeople>>;
type Folders = Awaited<ReturnType<typeof addFolders>>;
type Documents = Awaited<ReturnType<typeof addDocuments>>;

const mapValues = (object: object, change: (value: any) => any): Record<string, any> =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]));

async function addPeople(app: App) {
  async function add(name: string, role: string) {
    const email = `${name}@example.com`;
    await ok(app.admin.post('/api/users', { email, name, role, password: PASSWORD }));
    return app.signIn(email, PASSWORD);
  }
  return {
    admin: app.admin,
    editor: await add('editor', 'editor'),
    viewer: await add('viewer', 'viewer'),
    leaver: await add('leaver', 'editor'),
  };
}

async function addFolders(app: App, { admin, editor, viewer }: People) {
  const { newFolder, closedFolder } = makers(app);
  const group = await ok(admin.post('/api/groups', { name: 'Partners', memberIds: [editor.id] }));
  const grants = [{ groupId: group.id, level: 'manage' }, grant(viewer, 'read')];
  const clients = await closedFolder(grants, undefined, 'Clients');
  const accounts = await newFolder(null, 'Accounts');
  await ok(admin.put(`/api/folders/${accounts.id}/retention`, { days: CENTURY_DAYS }));
  const closed = await newFolder(clients, 'Closed matters');
  return {
    clients,
    accounts,
    closed,
    closedInner: await newFolder(closed, 'Letters'),
    client: await newFolder(clients, 'Müller & Söhne'),
    staff: await closedFolder([], undefined, 'Staff'),
  };
}

async function addDocuments({ admin, editor, leaver }: People, folders: Folders) {
  async function add(by: Caller, folder: any, name: string, content: string | Uint8Array, details?: object) {
    const file = await ok(
      by.post('/api/file', fileForm(name, content, folder ? { folderId: folder.id } : {})),
    );
    return details ? ok(by.patch(`/api/file/${file.id}`, details)) : file;
  }
  const pdf = await PDFDocument.create();
  pdf.addPage([300, 100]).drawText('Invoice for surveying', { x: 20, y: 50, size: 16 });
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);
  const { client, accounts, staff, closedInner } = folders;
  return {
    lease: await add(editor, client, 'Lease.txt', 'The tenant pays a rent of 700.', {
      summary: 'Büro in Köln',
      tags: ['Tax', 'Property'],
      properties: { Client: 'Acme Ltd', Floor: 3, Signed: true },
    }),
    contract: await add(editor, client, 'Contract.txt', TEXTS.approved),
    twin: await add(editor, client, 'Letter.txt', 'The first letter to the tenant.', { tags: ['tax'] }),
    otherTwin: await add(editor, client, 'Letter.txt', 'The second letter.', { tags: ['Tax', 'tax'] }),
    invoice: await add(editor, accounts, 'Invoice.pdf', await pdf.save(), { name: 'Invoice v1.2' }),
    salaries: await add(admin, staff, 'Salaries.csv', 'name,salary\ntenant,48217\n', { tags: ['Private'] }),
    evidence: await add(leaver, null, 'Evidence.bin', everyByte),
    notes: await add(editor, null, 'Notes.txt', TEXTS.replaced),
    withoutContent: await ok(editor.post('/api/file', { name: 'Expected', created: '2019-03-04T05:06:07Z' })),
    deleted: await add(editor, null, 'Deleted.txt', 'Deleted by itself.'),
    deletedAlong: await add(editor, closedInner, 'Farewell.txt', 'Deleted with its folder.'),
    purged: await add(editor, null, 'Purged.txt', 'Gone for good.'),
  };
}

/** Versions, a hold, replaced bytes, the trash, and a disabled account. */
async function addHistory({ admin, editor, leaver }: People, folders: Folders, documents: Documents) {
  const { lease, evidence, notes, deleted, purged } = documents;
  const checkIn = (file: any, text: string, fields: Record<string, unknown>) =>
    ok(editor.post(`/api/file/${file.id}/checkin`, fileForm('Lease.txt', text, fields)));
  const second = await checkIn(lease, 'The tenant pays a rent of 750.', { label: 'New rent' });
  await checkIn(second, 'The tenant pays a rent of 800 each month.', { major: true });
  await ok(admin.put(`/api/file/${evidence.id}/hold`, { reason: 'An open dispute' }));
  await ok(editor.put(`/api/file/content/${notes.id}`, 'Notes as they are now.'));
  for (const { id } of [deleted, purged]) await ok(editor.delete(`/api/file/${id}`));
  await ok(editor.delete(`/api/trash/${purged.id}`));
  await ok(editor.delete(`/api/folders/${folders.closed.id}`));
  await ok(admin.patch(`/api/users/${leaver.id}`, { disabled: true }));
}

/** Leaves the contract checked out, with a draft pending. */
async function addLinksAndDraft({ editor }: People, { lease, invoice, contract }: Documents) {
  const share = (file: any, terms: object = {}) => ok(editor.post(`/api/file/${file.id}/shares`, terms));
  const links = {
    pinned: await share(lease, { pinned: true }),
    following: await share(lease, { expiresAt: FAR_OFF }),
    withPassword: await share(invoice, { password: PASSWORD }),
    revoked: await share(lease),
    pinnedBeforeCheckOut: await share(contract, { pinned: true }),
    followingBeforeCheckOut: await share(contract),
  };
  await ok(editor.delete(`/api/shares/${links.revoked.id}`));
  await ok(editor.put(`/api/file/${contract.id}/lock`));
  await ok(editor.put(`/api/file/content/${contract.id}`, TEXTS.draft));
  const onDraft = {
    pinnedOnDraft: await share(contract, { pinned: true }),
    followingOnDraft: await share(contract),
  };
  return mapValues({ ...links, ...onDraft }, ({ token }) => token);
}

async function addTokens({ editor }: People) {
  const make = (name: string, terms = {}) => ok(editor.post('/api/tokens', { name, ...terms }));
  const madeWithToken = await make('Scanner', { scope: 'read', expiresAt: FAR_OFF });
  const revoked = await make('Lost laptop');
  await ok(editor.delete(`/api/tokens/${revoked.id}`));
  return { madeWithToken, revoked };
}

/** It is left disabled, with one delivery waiting, so that opening the library sends nothing anywhere. */
async function addWebhook({ admin }: People, { notes }: Documents) {
  const receiver = await startReceiver((response) => response.writeHead(503).end());
  const { id, secret } = await ok(admin.post('/api/webhooks', { url: receiver.url, description: 'Mirror' }));
  await ok(admin.patch(`/api/file/${notes.id}`, { summary: 'From the meeting' }));
  while (!(await ok(admin.get(`/api/webhooks/${id}/deliveries`))).items[0]?.attempts.length) await sleep(100);
  await ok(admin.patch(`/api/webhooks/${id}`, { enabled: false }));
  receiver.close();
  return { id, secret };
}

/** Requests for the next page, as a program would have kept them. */
async function keepCursors({ editor }: People, feed: string) {
  const files = await editor.get('/api/file?sort=name&limit=8');
  const { pathname, search } = new URL(files.headers.get('link')!.match(/<(.*?)>/)![1]!, 'http://localhost');
  return { feed: `/api/events?after=${feed}`, files: pathname + search };
}

/** Stores something of every kind, through the API alone. */
export async function fillLibrary(app: App) {
  const people = await addPeople(app);
  const folders = await addFolders(app, people);
  const documents = await addDocuments(people, folders);
  const { next } = await ok(people.editor.get('/api/events?after=now'));
  await addHistory(people, folders, documents);
  const links = await addLinksAndDraft(people, documents);
  const tokens = await addTokens(people);
  const webhook = await addWebhook(people, documents);
  await app.runEveryJob();
  return {
    tokens: mapValues({ ...people, ...tokens }, ({ token }) => token),
    folders: mapValues(folders, ({ id }) => id),
    documents: mapValues(documents, ({ id }) => id),
    links,
    webhook,
    cursors: await keepCursors(people, next),
  };
}
