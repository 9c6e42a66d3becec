import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createDatabase, query, startApp, strongroom } from '../../support';
import { formatPath } from '../formats';
import { TIMELESS } from './fill';

type Load = (format: string, env: { DATA_DIR: string; DATABASE_URL: string }) => Promise<void>;

/** The two ways in which a library reaches a later release. */
export const SOURCES: Record<string, Load> = {
  async database(format, { DATA_DIR, DATABASE_URL }) {
    await query(DATABASE_URL, readFileSync(formatPath(format, 'database.sql'), 'utf8'));
    cpSync(formatPath(format, 'content'), path.join(DATA_DIR, 'content'), { recursive: true });
  },
  async backup(format, env) {
    const { code, stderr } = await strongroom(['restore', formatPath(format, 'backup')], { env });
    if (code !== 0) throw new Error(`The restore ended with ${code}: ${stderr}`);
  },
};

/** Today's server on a copy of a recorded library, after every job has had its turn at it. */
export async function openLibrary(format: string, load: Load) {
  const database = await createDatabase();
  const DATA_DIR = mkdtempSync(path.join(tmpdir(), 'strongroom-'));
  const env = { ...TIMELESS, DATA_DIR, DATABASE_URL: database.url };
  const undo = [database.drop, async () => rmSync(DATA_DIR, { recursive: true, force: true })];
  async function close() {
    for (const step of undo) await step();
  }
  try {
    await load(format, env);
    const app = await startApp({ env, admin: false });
    undo.unshift(app.close);
    await app.runEveryJob();
    return { ...app, close };
  } catch (error) {
    await close();
    throw error;
  }
}
