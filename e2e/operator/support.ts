import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { expect, onTestFinished } from 'vitest';
import { fileForm, type App, type Caller } from '@/e2e/support';
import { ok } from '@/e2e/support/makers';
import { objectPath } from '@/storage/filesystem/filesystem-store';

export { ok };

export const upload = (user: Caller, name: string, content: string | Uint8Array, fields = {}) =>
  ok(user.post('/api/file', fileForm(name, content, fields)));

export const checkIn = (user: Caller, file: { id: number }, content: string | Uint8Array, fields = {}) =>
  ok(user.post(`/api/file/${file.id}/checkin`, fileForm('next.txt', content, fields)));

export const contentOf = async (user: Caller, file: { id: number }) =>
  String((await user.get(`/api/file/content/${file.id}`)).bytes);

export async function purge(user: Caller, file: { id: number; documentId: number }) {
  await ok(user.delete(`/api/file/${file.id}?allVersions=true`));
  await ok(user.delete(`/api/trash/${file.documentId}`));
}

/** Where the filesystem store keeps a version's bytes. */
export async function storedPath(app: App, file: { sha256: string }) {
  const [{ key }] = await app.sql('SELECT key FROM blobs WHERE sha256 = $1', [file.sha256]);
  return objectPath(path.join(app.dataDir, 'content'), key);
}

export function flipByte(file: string) {
  const bytes = readFileSync(file);
  bytes[bytes.length >> 1]! ^= 1;
  writeFileSync(file, bytes);
}

/** A transaction that stays open, to stop others at a chosen point. */
export async function holding(url: string, statement: string) {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  onTestFinished(() => client.end());
  await client.query(`BEGIN; ${statement}`);
  return {
    release: () => client.query('COMMIT'),
    /** Resolves once something is waiting for this transaction. */
    async waitedFor() {
      const waiting =
        'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid))';
      await expect.poll(async () => (await client.query(waiting)).rowCount).toBeGreaterThan(0);
    },
  };
}

/** Runs a verb, and fails with its output unless it ends with that code. */
export async function run(app: App, args: string[], code = 0, env = {}) {
  const ended = await app.cli(args, { env });
  expect(ended.code, ended.stdout + ended.stderr).toBe(code);
  return ended.stdout + ended.stderr;
}
