import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { one, type Queryable } from '../database/database';
import { sql } from '../database/sql';

/** Generated once, and readable by this user alone. Processes that race for it get the same one. */
export function localSecret(dataDir: string, name: string): string {
  const file = path.join(dataDir, 'secrets', name);
  if (!existsSync(file)) {
    mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    const draft = `${file}.${process.pid}`;
    writeFileSync(draft, randomBytes(32).toString('base64url'), { mode: 0o600, flush: true });
    try {
      linkSync(draft, file);
    } catch (error) {
      if (!existsSync(file)) throw error;
    } finally {
      rmSync(draft);
    }
  }
  return readFileSync(file, 'utf8').trim();
}

/** The first process to meet a database gives it its secret, and every other takes that one. */
export async function agreeOnSecret(db: Queryable, dataDir: string): Promise<string> {
  const { value } = await one(
    db.query<{ value: string }>(sql`
      INSERT INTO shared_values (name, value) VALUES ('session_secret', ${localSecret(dataDir, 'session')})
      ON CONFLICT (name) DO UPDATE SET value = shared_values.value
      RETURNING value`),
  );
  return value;
}
