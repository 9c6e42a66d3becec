import { setTimeout as sleep } from 'node:timers/promises';
import { openRequest } from '@/e2e/api/support/open-request';
import { tusUpload } from '@/e2e/api/support/tus';
import { fileForm } from '@/e2e/support';
import { sha256 } from '@/storage/testing/bytes';
import { succeeded, type Client, type Outcome } from './client';

/** `shared` are the few documents that all clients contend for. */
type Action = (client: Client, shared: number[]) => Promise<unknown>;

const MOST_OWN_DOCUMENTS = 6;
const form = (bytes: Buffer, fields = {}) => fileForm('data.bin', bytes, fields, 'application/x-noise');

export async function create(client: Client): Promise<Outcome> {
  const content = client.content();
  const answer = await client.send('post', '/api/file', form(content.bytes));
  if (!succeeded(answer)) return null;
  client.ledger.acknowledge(answer.body, content.sha256);
  client.own.push(answer.body.id);
  return answer;
}

async function createResumably(client: Client) {
  const { bytes, sha256 } = client.content();
  const metadata = { filename: 'data.bin', filetype: 'application/x-noise' };
  const options = { metadata, chunkSize: Math.ceil(bytes.length / 3) + 1, retryDelays: [200, 1000, 2000] };
  const id = await tusUpload(client.origin, client.user.token, bytes, options).catch((error) => {
    if (error.originalResponse?.getStatus() === 500) client.ledger.violation(error.message);
    return null;
  });
  if (id === null) return void client.ledger.counts.failures++;
  client.ledger.acknowledge({ id, documentId: id, sha256 }, sha256);
  client.own.push(id);
}

async function replace(client: Client) {
  const id = client.random.pick(client.own);
  const entry = client.ledger.versions.get(id);
  if (!entry) return;
  const { bytes, sha256 } = client.content();
  entry.hashes.push(sha256);
  if (succeeded(await client.send('put', `/api/file/content/${id}`, bytes))) entry.hashes = [sha256];
}

async function download(client: Client) {
  const id = client.random.pick(client.own);
  const answer = id ? await client.send('get', `/api/file/content/${id}`) : null;
  // Not `found`: a write that got no answer may still be on its way.
  if (answer && !client.ledger.versions.get(id)!.hashes.includes(sha256(answer.bytes)))
    client.ledger.violation(
      `A download of file ${id} gave ${answer.status} and other bytes than were stored.`,
    );
}

export async function purge(client: Client, documentId: number) {
  client.ledger.forget(documentId);
  await client.send('delete', `/api/file/${documentId}?allVersions=true`);
  if (succeeded(await client.send('delete', `/api/trash/${documentId}`)))
    client.ledger.purged.add(documentId);
}

async function purgeOldest(client: Client) {
  while (client.own.length > MOST_OWN_DOCUMENTS) await purge(client, client.own.shift()!);
}

async function checkInUnlocked(client: Client, shared: number[]) {
  const documentId = client.random.pick(shared);
  const head = await client.send('get', `/api/file/${documentId}/latest`);
  if (!succeeded(head)) return;
  const [content, sentAt] = [client.content(), performance.now()];
  const answer = await client.send('post', `/api/file/${head.body.id}/checkin`, form(content.bytes));
  if (!succeeded(answer)) return;
  client.ledger.wrote(documentId, client.user.email, sentAt);
  client.ledger.acknowledge(answer.body, content.sha256);
}

/** A check-in, an upload followed by a version, or an upload that the unlock will discard. */
async function changeUnderLock(client: Client, id: number) {
  const content = client.content();
  const way = client.random.pick(['check in', 'version', 'discard']);
  let answer = await (way === 'check in'
    ? client.send('post', `/api/file/${id}/checkin`, form(content.bytes, { keepLock: true }))
    : client.send('put', `/api/file/content/${id}`, content.bytes));
  if (way === 'version' && succeeded(answer))
    answer = await client.send('put', `/api/file/${id}/version`, {});
  if (answer && answer.status >= 300)
    client.ledger.violation(`The holder of file ${id} was refused: ${answer.bytes}`);
  else if (answer && way !== 'discard') client.ledger.acknowledge(answer.body, content.sha256);
}

async function edit(client: Client, shared: number[]) {
  const { ledger, user, random } = client;
  const documentId = random.pick(shared);
  const latest = () => client.send('get', `/api/file/${documentId}/latest`);
  const head = await latest();
  if (!succeeded(head)) return;
  const lock = await client.send('put', `/api/file/${head.body.id}/lock`);
  if (lock && lock.status >= 300) return;
  if (lock) {
    ledger.locked(documentId, user.email);
    await sleep(random.between(0, 150));
    await changeUnderLock(client, head.body.id);
    // However long an outage lasts, the lock must still be theirs after it.
    const { lockOwner } = (await client.insist(latest)).body;
    if (lockOwner !== user.email)
      ledger.violation(`${user.email} lost document ${documentId} to ${lockOwner}.`);
    ledger.unlocking(documentId, user.email);
  }
  await client.insist(async () => {
    const now = await latest();
    const answer = now && (await client.send('delete', `/api/file/${now.body.id}/unlock?discard=true`));
    return answer?.status === 409 && answer.body.code === 'not_head' ? null : answer;
  });
}

/** Sends half of an upload, and leaves it hanging. */
export function beginUpload(client: Client) {
  const id = client.random.pick(client.own) ?? 1;
  const size = client.random.between(2, 600_000);
  const upload = openRequest(`${client.origin}/api/file/content/${id}`, 'PUT', client.user.token, {
    'content-length': size,
  });
  upload.request.write(Buffer.alloc(size >> 1));
  return upload.request;
}

async function abandonUpload(client: Client) {
  const request = beginUpload(client);
  await sleep(client.random.between(0, 50));
  request.destroy();
}

const list: Action = (client) =>
  client.send('get', '/api/file/findAllVersionsLatest?limit=20&sort=modified,desc');

/** Each as often as it should be drawn. */
export const ACTIONS: Action[] = [
  ...[create, create, createResumably, replace, download, download, list, purgeOldest, purgeOldest],
  ...[edit, edit, edit, edit, checkInUnlocked, abandonUpload],
];
