import { z } from 'zod';
import { LIMITS } from '@/lib/contracts/limits';
import type { Queryable } from '@/lib/server/platform/database/database';
import { decodeCursor } from '@/lib/server/platform/database/paging';
import { isSealed, type Seal } from '@/lib/server/platform/database/sealed-cursors';
import { Problem } from '@/lib/server/platform/problem';
import { stampAt } from './feed.sql';
import type { Sight } from './sight.sql';

const cursorSchema = z.tuple([z.int().min(0), z.int(), z.int().min(0).max(LIMITS.id), z.string()]);

/** Sealed, because the place and the sight take in changes and folders that the reader cannot see. */
export async function writeCursor(
  tx: Queryable,
  seal: Seal,
  position: number,
  sight: Sight,
): Promise<string> {
  return seal.close([position, await stampAt(tx, position), ...sight]);
}

export async function readCursor(
  tx: Queryable,
  seal: Seal,
  cursor: string,
): Promise<{ position: number; sight: Sight }> {
  // Format 1 gave out plain cursors, and they never expire.
  const state = isSealed(cursor) ? seal.open(cursor, cursorSchema) : decodeCursor(cursor, cursorSchema);
  if (state) {
    const [position, stamp, ...sight] = state;
    if (stamp === (await stampAt(tx, position))) return { position, sight };
  }
  throw new Problem(
    'conflict',
    'The cursor is from another server, or from after the backup that this one was restored from. Start again with after=now, and list what you mirror.',
  );
}
