import { isDeepStrictEqual } from 'node:util';
import type { EventType } from '@/lib/contracts/events';
import type { Queryable } from '@/lib/server/platform/database/database';
import { jsonb, raw, sql, type Sql } from '@/lib/server/platform/database/sql';

/** Who did it, through what and from where. A Context is one; `{}` is Strongroom itself. */
export interface EventSource {
  actor?: { id: number | null; email: string; tokenId?: number | null };
  address?: string | null;
  shareId?: number;
}

export interface NewEvent {
  type: EventType;
  documentId?: number;
  fileId?: number;
  /** Null or 0 is the top level. */
  folderId?: number | null;
  subject?: string | null;
  before?: object | null;
  after?: object | null;
}

const INSERT = raw(`INSERT INTO events
  (actor_id, actor_email, token_id, share_id, address, type, document_id, file_id, folder_id, subject, before, after)`);

function sourceValues({ actor, shareId, address }: EventSource): Sql {
  return sql`${actor?.id ?? null}::int, ${actor?.email ?? null}::text, ${actor?.tokenId ?? null}::int,
    ${shareId ?? null}::int, ${address ?? null}::text`;
}

/** The statement alone, for use inside a larger one. It returns the event's id. */
export function eventInsert(source: EventSource, event: NewEvent): Sql {
  return sql`${INSERT} VALUES (${sourceValues(source)}, ${event.type}, ${event.documentId ?? null}, ${event.fileId ?? null},
    ${event.folderId || null}, ${event.subject ?? null}, ${jsonb(event.before)}, ${jsonb(event.after)}) RETURNING id`;
}

/** Call it in the transaction that makes the change. */
export async function recordEvent(tx: Queryable, source: EventSource, event: NewEvent): Promise<void> {
  await tx.query(eventInsert(source, event));
}

/** One event for each document `d` that matches, for changes to many at once. */
export async function recordDocumentEvents(
  tx: Queryable,
  source: EventSource,
  type: EventType,
  which: Sql,
  after?: object,
): Promise<void> {
  await tx.query(
    sql`${INSERT}
    SELECT ${sourceValues(source)}, ${type}, d.id, v.id, nullif(d.folder_id, 0), v.name,
      jsonb_build_object('version', v.number, 'sha256', (SELECT sha256 FROM blobs WHERE id = v.blob_id))
        || jsonb_strip_nulls(jsonb_build_object('lockOwner', (SELECT email FROM users WHERE id = d.lock_owner_id))),
      ${jsonb(after)}
    FROM documents d JOIN versions v ON v.document_id = d.id AND v.successor_id IS NULL
    WHERE ${which} ORDER BY d.id`,
    { adHoc: true },
  );
}

/** Several events in one statement. */
export async function recordEvents(
  db: Queryable,
  entries: { source: EventSource; event: NewEvent }[],
): Promise<void> {
  const rows = entries.map(({ source: { actor, shareId, address }, event }) => ({
    ...event,
    actorId: actor?.id,
    actorEmail: actor?.email,
    tokenId: actor?.tokenId,
    shareId,
    address,
  }));
  await db.query(sql`${INSERT}
    SELECT "actorId", "actorEmail", "tokenId", "shareId", address, type, "documentId", "fileId", nullif("folderId", 0), subject, before, after
    FROM jsonb_to_recordset(${jsonb(rows)}) AS given ("actorId" int, "actorEmail" text, "tokenId" int, "shareId" int,
      address text, type text, "documentId" int, "fileId" int, "folderId" int, subject text, before jsonb, after jsonb)`);
}

/** The `before` and `after` of an event: the given fields that differ. Null if none does. */
export function difference<Values extends object>(
  old: Values,
  given: Partial<Values>,
): { before: Partial<Values>; after: Partial<Values> } | null {
  const changed = (Object.keys(given) as (keyof Values)[]).filter(
    (key) => given[key] !== undefined && !isDeepStrictEqual(old[key], given[key]),
  );
  const pick = (values: Partial<Values>) =>
    Object.fromEntries(changed.map((key) => [key, values[key]])) as Partial<Values>;
  return changed.length === 0 ? null : { before: pick(old), after: pick(given) };
}
