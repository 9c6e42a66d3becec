import { notFound, Problem } from '@/lib/server/platform/problem';
import type { Actor } from '@/lib/server/platform/services/context';
import { LEVEL, requireLevel } from '@/lib/server/policy/access/levels';
import type { DocumentFacts } from './document';
import { checkExpectations, type Target } from './expectations';

export interface Exceptions {
  /** The target may be any version, and only names the document. */
  anyVersion?: boolean;
  /** The operation decides for itself about someone else's lock. */
  anyLock?: boolean;
}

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

/** Throws unless the caller may write to the document now. The order is access, head, lock, then revision. */
export function checkWrite(
  row: DocumentFacts | undefined,
  actor: Pick<Actor, 'id'>,
  target: Target,
  exceptions: Exceptions = {},
): DocumentFacts {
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
