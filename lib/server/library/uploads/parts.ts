import { discardLoose, isClaimable, writeLoose } from '@/lib/server/documents/content/loose-objects';
import type { Services } from '@/lib/server/platform/services/context';
import { sql } from '@/lib/server/platform/database/sql';
import { Problem } from '@/lib/server/platform/problem';

/** What a crash can lose of a request under way. */
const PART_BYTES = 16 * 1024 * 1024;
const PARTS_PER_QUERY = 500;

interface Part {
  start: number;
  size: number;
  store: string;
  key: string;
}

/** Gives the upload the loose bytes, but only if they still follow directly on what it has. */
async function claimPart({ db }: Services, id: string, { start, size, store, key }: Part): Promise<void> {
  const claimed = await db.query(sql`
    WITH held AS (SELECT FROM loose_objects WHERE ${isClaimable(store, key)} FOR UPDATE),
    advanced AS (
      UPDATE uploads SET received = received + ${size}::int
      WHERE id = ${id} AND received = ${start} AND EXISTS (SELECT FROM held) RETURNING id),
    owned AS (DELETE FROM loose_objects WHERE store = ${store} AND key = ${key} AND EXISTS (SELECT FROM advanced))
    INSERT INTO upload_parts (upload_id, start, size, store, key)
    SELECT id, ${start}, ${size}, ${store}, ${key} FROM advanced RETURNING 1`);
  if (claimed.length === 0)
    throw new Problem(
      'conflict',
      'Another request changed this upload meanwhile. Ask with HEAD where to go on.',
    );
}

/** Stores the bytes as durable parts, one after the other. Resolves to the upload's new offset. */
export async function appendParts(
  services: Services,
  id: string,
  offset: number,
  bytes: AsyncIterable<Uint8Array>,
): Promise<number> {
  const store = services.stores.current;
  const chunks = bytes[Symbol.asyncIterator]();
  let received = offset;
  let ahead: Uint8Array | undefined = (await chunks.next()).value;

  async function* nextPart() {
    for (const end = received + PART_BYTES; ahead && received < end;) {
      const piece = ahead.subarray(0, end - received);
      ahead = ahead.subarray(piece.length);
      received += piece.length;
      yield piece;
      if (ahead.length === 0 && received < end) ahead = (await chunks.next()).value;
    }
  }

  while (ahead) {
    const start = received;
    const key = await writeLoose(services, store, nextPart(), PART_BYTES);
    try {
      await claimPart(services, id, { start, size: received - start, store: store.name, key });
    } catch (error) {
      await discardLoose(services, store, key);
      throw error;
    }
    // Only now, so that a full part is saved even if the client then falls silent.
    if (ahead?.length === 0) ahead = (await chunks.next()).value;
  }
  return received;
}

/** All of an upload's bytes, each part from the store that it was written to. */
export async function* readParts(services: Services, id: string, size: number): AsyncGenerator<Uint8Array> {
  for (let position = 0; position < size;) {
    const parts = await services.db.query<Part>(sql`
      SELECT start, size, store, key FROM upload_parts WHERE upload_id = ${id} AND start >= ${position}
      ORDER BY start LIMIT ${PARTS_PER_QUERY}`);
    if (parts[0]?.start !== position) throw endedMeanwhile();
    for (const part of parts) {
      yield* await services.stores.named(part.store).read(part);
      position += part.size;
    }
  }
}

export function endedMeanwhile(): Problem {
  return new Problem(
    'conflict',
    'Another request ended this upload meanwhile. Ask with HEAD what became of it.',
  );
}
