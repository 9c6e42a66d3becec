import type { FileVersion } from '@/lib/contracts/files';
import type { Context } from '@/lib/server/platform/services/context';
import { jsonb, sql, type Sql } from '@/lib/server/platform/database/sql';
import type { Transaction } from '@/lib/server/platform/database/transaction';
import { eventInsert, type NewEvent } from '@/lib/server/policy/events/record-event';
import { followHead } from './published.sql';
import type { Target } from './expectations';
import { isRepeat, writeOnce } from './idempotency';
import { openDocument, type Exceptions, type Lock, type OpenDocument } from './open-document';
import { keepingReplaced, type Replacement } from './recoverables';
import { extendRetention } from './retention';

export type DocumentEvent = NewEvent & Replacement;

export interface Change {
  events: DocumentEvent[];
  /** The lock afterwards, if it is not the one before. A lock that stays is renewed. */
  lock?: Lock | null;
  /** The head's bytes are now meant for others, so the links that follow the document give them. */
  checksIn?: boolean;
}

interface Options extends Exceptions {
  /** What tells this request from another that reuses its Idempotency-Key. */
  fingerprint?: unknown;
  /** Starts statements that `change` will need, in the round trip that opens the document. */
  prepare?(tx: Transaction): void;
}

function saveLock({ tx, id, lock: before, hasLockRow }: OpenDocument, lock: Lock | null): void {
  if (!lock && !hasLockRow) return;
  const ttl = lock?.ttlSeconds ?? null;
  tx.send(sql`UPDATE documents SET
      lock_owner_id = ${lock?.ownerId ?? null},
      locked_at = CASE WHEN ${lock !== null} THEN CASE WHEN ${before !== null} THEN locked_at ELSE clock_timestamp() END END,
      lock_ttl_seconds = ${ttl},
      lock_expires_at = clock_timestamp() + make_interval(secs => nullif(${ttl}::int, 0)),
      lock_base = ${jsonb(lock?.base)},
      lock_base_blob_id = ${lock?.base?.content?.blobId ?? null},
      lock_has_draft = ${lock?.hasDraft ?? false}
    WHERE id = ${id}`);
}

function eventStatement(context: Context, document: OpenDocument, event: DocumentEvent): Sql {
  const { id, head, folderId, state } = document;
  const insert = eventInsert(context, {
    documentId: id,
    fileId: head.id,
    folderId,
    subject: state.name,
    ...event,
  });
  return keepingReplaced(insert, id, event, context.config.RECOVERY_DAYS);
}

type MakeChange = (document: OpenDocument) => Promise<Change>;

async function applyChange(
  tx: Transaction,
  context: Context,
  target: Target,
  change: MakeChange,
  options: Options,
): Promise<number> {
  // Two statements, because only one that starts after the wait sees what the last writer committed.
  tx.send(
    sql`SELECT FROM documents WHERE id = (SELECT document_id FROM versions WHERE id = ${target.id}) FOR NO KEY UPDATE`,
  );
  options.prepare?.(tx);
  const { actor } = context;
  const document = { ...(await openDocument(tx, actor, target, options)), tx, actor };

  const { events, lock = document.lock, checksIn = false } = await change(document);
  // The events first: the database lets a lock give up its base only once those bytes are recoverable.
  for (const event of events) tx.send(eventStatement(context, document, event));
  saveLock(document, lock);
  if (document.hasLinks && (checksIn || !lock)) tx.send(followHead(document.id, checksIn));
  if (document.hasRetentionPeriod) await extendRetention(tx, sql`d.id = ${document.id}`);
  return document.id;
}

/**
 * The one way to write to a document. In one transaction it takes the row lock, checks the caller
 * against the document, applies `change` and records its events. Resolves to the head afterwards.
 * `change` keeps `document` up to date where it replaces the head, renames it or moves it.
 */
export function changeDocument(
  context: Context,
  target: Target,
  change: MakeChange,
  options: Options = {},
): Promise<FileVersion> {
  return writeOnce(context, [target.id, options.fingerprint], (tx) =>
    applyChange(tx, context, target, change, options),
  );
}

/** `changeDocument` for operations that answer with no File, and so take no Idempotency-Key. */
export async function changeDocumentUnread(
  context: Context,
  target: Target,
  change: MakeChange,
  options: Options = {},
): Promise<void> {
  await context.db.transaction((tx) => applyChange(tx, context, target, change, options));
}

/** Refuses now what the commit would refuse, so that nobody sends gigabytes in vain. */
export async function checkBeforeUpload(context: Context, target: Target): Promise<void> {
  await openDocument(context.db, context.actor, target).catch(async (error: unknown) => {
    // A repeat is aimed at a head that its own first try has replaced.
    if (!(await isRepeat(context))) throw error;
  });
}
