import type { Services } from '../context';
import { sql } from './sql';

/** Rejects while the database does not answer. */
export async function checkHealth({ db }: Services): Promise<{ status: 'ok' }> {
  await db.query(sql`SELECT 1`);
  return { status: 'ok' };
}
