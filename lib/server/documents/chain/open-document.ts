import { LEVEL, levelIn, requireLevel } from '@/lib/server/policy/access/visibility.sql';
import type { Actor } from '@/lib/server/platform/services/context';
import type { Queryable } from '@/lib/server/platform/database/database';
import { isoTime, raw, sql } from '@/lib/server/platform/database/sql';
import type { Transaction } from '@/lib/server/platform/database/transaction';
import { notFound, Problem } from '@/lib/server/platform/problem';
import { checkExpectations, type Target } from './expectations';
import { IS_LOCKED } from './file-columns.sql';

export interface Content {
  blobId: number;
  mimeType: string;
  size: number;
  sha256: string;
}

/** What a version keeps, and so what can be pending under a lock. */
export interface VersionState {
  name: string | null;
  summary: string | null;
  content: Content | null;
}

export interface LockBase extends VersionState {
  modified: string;
  modifiedById: number;
  /** Content was written since, even if it has the base's bytes. */
  contentWritten: boolean;
}

export interface Lock {
  ownerId: number;
  ownerEmail: string;
  /** 0 is for ever. */
  ttlSeconds: number;
  /** Null after a plain copy: what is written then is the copy's own. */
  base: LockBase | null;
  /** Content was written under it, and has not been checked in. */
  hasDraft: boolean;
}

/** A document as one write finds it. */
export interface DocumentFacts {
  id: number;
  folderId: number;
  /** The caller's LEVEL. */
  level: number;
  hasRetentionPeriod: boolean;
  hasLinks: boolean;
  head: {
    id: number;
    ancestorId: number | null;
    number: string;
    revision: number;
    modified: string;
    modifiedById: number;
  };
  state: VersionState;
  /** Null when free or expired. */
  lock: Lock | null;
  lockExpiresAt: string | null;
  /** Also true of an expired lock that is still in the row. */
  hasLockRow: boolean;
}

export interface OpenDocument extends DocumentFacts {
  tx: Transaction;
  actor: Actor;
}

export interface Exceptions {
  /** The target may be any version, and only names the document. */
  anyVersion?: boolean;
  /** The operation decides for itself about someone else's lock. */
  anyLock?: boolean;
}

/** The VersionState of the version `v`. */
export const STATE = raw(`json_build_object('name', v.name, 'summary', v.summary, 'content',
  (SELECT json_build_object('blobId', b.id, 'mimeType', v.mime_type, 'size', b.size, 'sha256', b.sha256)
    FROM blobs b WHERE b.id = v.blob_id))`);

export function lockedProblem({ lock, lockExpiresAt }: DocumentFacts): Problem {
  const until = lockExpiresAt ? ` until ${lockExpiresAt}` : '';
  return new Problem(
    'locked',
    `${lock?.ownerEmail} has checked this document out${until}. Wait, or ask them to check it in.`,
    {
      lockOwner: lock?.ownerEmail,
      lockExpiresAt,
    },
  );
}

/** Reads the document, and throws unless the caller may write to it now: access, head, lock, then revision. */
export async function openDocument(
  tx: Queryable,
  actor: Actor,
  target: Target,
  exceptions: Exceptions = {},
): Promise<DocumentFacts> {
  const [row] = await tx.query<DocumentFacts>(sql`
    SELECT d.id, d.folder_id AS "folderId", ${levelIn(actor, raw('d.folder_id'))} AS level,
      (SELECT effective_retention_days IS NOT NULL FROM folders WHERE id = d.folder_id) AS "hasRetentionPeriod",
      EXISTS (SELECT FROM shares WHERE document_id = d.id AND revoked_at IS NULL) AS "hasLinks",
      json_build_object('id', v.id, 'ancestorId', v.ancestor_id, 'number', v.number, 'revision', v.revision,
        'modified', v.modified, 'modifiedById', v.modified_by_id) AS head,
      ${STATE} AS state,
      CASE WHEN ${IS_LOCKED} THEN json_build_object('ownerId', d.lock_owner_id, 'ttlSeconds', d.lock_ttl_seconds,
        'ownerEmail', (SELECT email FROM users WHERE id = d.lock_owner_id), 'base', d.lock_base,
        'hasDraft', d.lock_has_draft) END AS lock,
      ${isoTime(raw('d.lock_expires_at'))} AS "lockExpiresAt", d.lock_owner_id IS NOT NULL AS "hasLockRow"
    FROM documents d JOIN versions v ON v.document_id = d.id AND v.successor_id IS NULL
    WHERE d.id = (SELECT document_id FROM versions WHERE id = ${target.id}) AND NOT d.trashed`);
  if (!row || row.level === LEVEL.none) throw notFound('file', target.id);
  requireLevel(row.level, 'write');

  const headId = row.head.id;
  if (headId !== target.id && !exceptions.anyVersion) {
    throw new Problem(
      'not_head',
      `File ${target.id} is an earlier version and cannot be changed. The newest is ${headId}.`,
      { headId },
    );
  }
  if (row.lock && row.lock.ownerId !== actor.id && !exceptions.anyLock) throw lockedProblem(row);
  checkExpectations(target, { ...row.head, sha256: row.state.content?.sha256 });
  return row;
}
