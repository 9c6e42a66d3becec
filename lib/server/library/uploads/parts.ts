import { discardLoose, writeLoose } from '@/lib/server/documents/content/loose-objects';
import { Problem } from '@/lib/server/platform/problem';
import type { Services } from '@/lib/server/platform/services/context';
import { claimPart } from './parts.sql';

/** What a crash can lose of a request under way. */
const PART_BYTES = 16 * 1024 * 1024;
const PARTS_PER_QUERY = 500;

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
      await claimPart(services.db, id, { start, size: received - start, store: store.name, key });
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
    const rows = await services.db.prisma.uploadPart.findMany({
      where: { uploadId: id, start: { gte: position } },
      orderBy: { start: 'asc' },
      take: PARTS_PER_QUERY,
    });
    const parts = rows.map((row) => ({ ...row, start: Number(row.start) }));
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
