import type { Actor } from '@/lib/server/platform/services/context';
import { sql, type Sql } from '@/lib/server/platform/database/sql';
import type { Lock, LockBase, OpenDocument, VersionState } from './open-document';
import { stateAssignments } from './head.sql';

// A lock remembers the head's state as its base. Changes since then are pending: they show on the head
// at once, but belong to the next version. This is what keeps the old bytes whether a client uploads
// before it makes a version, or after.

export function withBase(
  lock: Omit<Lock, 'base' | 'hasDraft'>,
  state: VersionState,
  { modified, modifiedById }: Pick<LockBase, 'modified' | 'modifiedById'>,
): Lock {
  return { ...lock, hasDraft: false, base: { ...state, modified, modifiedById, contentWritten: false } };
}

export function newLock(actor: Actor, ttlSeconds: number, { state, head }: OpenDocument): Lock {
  return withBase({ ownerId: actor.id, ownerEmail: actor.email, ttlSeconds }, state, head);
}

/** The base, if the head has changes pending against it. */
export function pendingBase({ lock, state }: OpenDocument): LockBase | null {
  const base = lock?.base;
  return base && (base.contentWritten || base.name !== state.name || base.summary !== state.summary)
    ? base
    : null;
}

/** The first content of a version that had none is its own, as is the name that came with it. */
export function afterContentWrite(lock: Lock | null, before: VersionState, after: VersionState): Lock | null {
  if (!lock) return null;
  const { base } = lock;
  const drafting = { ...lock, hasDraft: true };
  if (!base) return drafting;
  if (base.content) return { ...drafting, base: { ...base, contentWritten: true } };
  const name = base.name === before.name ? after.name : base.name;
  return { ...drafting, base: { ...base, name, content: after.content } };
}

/** The assignments that put a version back as it was when the base was taken. */
export function baseAssignments(base: LockBase): Sql {
  return sql`${stateAssignments(base)}, modified = ${base.modified}, modified_by_id = ${base.modifiedById}`;
}

/** The pending state, if its bytes would be in no version once the head is back at its base and `next` follows. */
export function displaced(document: OpenDocument, next: VersionState | null): VersionState | null {
  const base = pendingBase(document);
  const kept = [base?.content?.blobId, next?.content?.blobId];
  return base && !kept.includes(document.state.content?.blobId) ? document.state : null;
}
