import type { Actor } from '@/lib/server/platform/services/context';
import type { DocumentFacts, Lock, LockBase, VersionState } from './document';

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

export function newLock(
  actor: Pick<Actor, 'id' | 'email'>,
  ttlSeconds: number,
  { state, head }: DocumentFacts,
): Lock {
  return withBase({ ownerId: actor.id, ownerEmail: actor.email, ttlSeconds }, state, head);
}

/** The base, if the head has changes pending against it. */
export function pendingBase({ lock, state }: DocumentFacts): LockBase | null {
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

/** The pending state, if its bytes would be in no version once the head is back at its base and `next` follows. */
export function displaced(document: DocumentFacts, next: VersionState | null): VersionState | null {
  const base = pendingBase(document);
  const kept = [base?.content?.blobId, next?.content?.blobId];
  return base && !kept.includes(document.state.content?.blobId) ? document.state : null;
}
