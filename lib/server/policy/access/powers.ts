import { one, type Queryable } from '@/lib/server/platform/database/database';
import { raw, sql } from '@/lib/server/platform/database/sql';
import { Problem } from '@/lib/server/platform/problem';
import { isGrantOf, LEVEL, levelIn, type Principal } from './visibility.sql';

/** What a user can do to things because of where they are. */
export interface Powers {
  level: number;
  /** They manage this folder or one above it, and a period reaches down even where grants do not. */
  setsRetention: boolean;
}

export function powersIn(db: Queryable, principal: Principal, folderId: number): Promise<Powers> {
  return one(
    db.query<Powers>(sql`
      SELECT ${levelIn(principal, raw('f.id'))} AS level, ${principal.role === 'admin'} OR EXISTS (
        SELECT FROM grants g WHERE g.folder_id = ANY (f.path) AND g.level = ${LEVEL.manage} AND ${isGrantOf(principal.id)}) AS "setsRetention"
      FROM folders f WHERE f.id = ${folderId}`),
  );
}

export function isRaised(before: Powers, after: Powers): boolean {
  return after.level > before.level || (after.setsRetention && !before.setsRetention);
}

export function raisingMove(kind: 'document' | 'folder'): Problem {
  return new Problem(
    'forbidden',
    `This move would put the ${kind} under your management, so it needs manage access where the ${kind} is now. Ask its manager or an admin to move it.`,
  );
}
