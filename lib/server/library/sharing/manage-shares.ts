import type { CreatedShare, CreateShare, Share } from '@/lib/contracts/shares';
import { LEVEL, levelIn, requireLevel, type Principal } from '@/lib/server/policy/access/visibility.sql';
import { hashPassword } from '@/lib/server/accounts/passwords/passwords';
import { hashSecret, newSecret } from '@/lib/server/platform/secrets';
import type { Context } from '@/lib/server/platform/services/context';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { isoTime, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { invalid, notFound, Problem } from '@/lib/server/platform/problem';
import { endShares, IS_CURRENT, MAKER_HAS_ACCESS } from '@/lib/server/policy/revocation/end-shares';
import { firstState } from '@/lib/server/documents/chain/published.sql';

function findShares(db: Queryable, which: Sql): Promise<Share[]> {
  return db.query<Share>(sql`
    SELECT s.id, s.document_id AS "documentId", s.version_id AS "fileId",
      (SELECT number FROM versions WHERE id = s.version_id) AS version, s.password_hash IS NOT NULL AS "hasPassword",
      ${isoTime(raw('s.created_at'))} AS created, maker.email AS "createdBy", ${isoTime(raw('s.expires_at'))} AS "expiresAt",
      (SELECT count(*) FROM events e WHERE e.share_id = s.id AND e.type = 'content.downloaded'
        AND coalesce(e.after ->> 'range', '0-') LIKE '0-%') AS downloads
    FROM shares s JOIN documents d ON d.id = s.document_id JOIN users maker ON maker.id = s.created_by_id
    WHERE ${which} ORDER BY s.id DESC`);
}

async function findFile(db: Queryable, principal: Principal, fileId: number) {
  const [file] = await db.query<{
    documentId: number;
    folderId: number;
    subject: string | null;
    level: number;
  }>(sql`
    SELECT v.document_id AS "documentId", v.folder_id AS "folderId", v.name AS subject,
      ${levelIn(principal, raw('v.folder_id'))} AS level
    FROM versions v WHERE v.id = ${fileId} AND NOT v.trashed`);
  if (!file || file.level === LEVEL.none) throw notFound('file', fileId);
  return file;
}

/** Needs write access: a reader must not be able to publish a document. */
export async function createShare(
  context: Context,
  fileId: number,
  input: CreateShare,
): Promise<CreatedShare> {
  const expiresAt = input.expiresAt?.toISOString() ?? null;
  const passwordHash = input.password ? await hashPassword(input.password) : null;
  const token = newSecret();

  return context.db.transaction(async (tx) => {
    // Keeps the document from being deleted or moved between the check and the commit.
    await tx.query(
      sql`SELECT FROM documents WHERE id = (SELECT document_id FROM versions WHERE id = ${fileId}) FOR SHARE`,
    );
    const { level, ...about } = await findFile(tx, context.actor, fileId);
    requireLevel(level, 'write');
    const [inserted] = await tx.query<{ id: number }>(sql`
      INSERT INTO shares (hash, document_id, version_id, created_by_id, password_hash, expires_at)
      SELECT ${hashSecret(token)}, ${about.documentId}, ${input.pinned ? fileId : null}, ${context.actor.id}, ${passwordHash}, ${expiresAt}
      WHERE coalesce(${expiresAt}::timestamptz > statement_timestamp(), true) RETURNING id`);
    if (!inserted) throw invalid('The field "expiresAt" must be in the future.');

    await tx.query(firstState(inserted.id));
    const share = await one(findShares(tx, sql`s.id = ${inserted.id}`));
    const after = { version: share.version, hasPassword: share.hasPassword, expiresAt };
    await recordEvent(
      tx,
      { ...context, shareId: share.id },
      { type: 'share.created', fileId, ...about, after },
    );
    return { ...share, token, url: `${context.origin}/s/${token}` };
  });
}

/** The links to a document that work now: the caller's own, or for a manager everyone's. */
export async function listShares({ db, actor }: Context, fileId: number): Promise<{ items: Share[] }> {
  const { documentId, level } = await findFile(db, { ...actor, readOnly: false }, fileId);
  const items = await findShares(
    db,
    sql`s.document_id = ${documentId} AND ${IS_CURRENT} AND ${MAKER_HAS_ACCESS}
      AND (maker.id = ${actor.id} OR ${level >= LEVEL.manage})`,
  );
  return { items };
}

export function revokeShare(context: Context, id: number): Promise<void> {
  const { actor } = context;
  return context.db.transaction(async (tx) => {
    const [share] = await tx.query<{ makerId: number; level: number }>(sql`
      SELECT s.created_by_id AS "makerId", ${levelIn(actor, raw('d.folder_id'))} AS level
      FROM shares s JOIN documents d ON d.id = s.document_id WHERE s.id = ${id} AND ${IS_CURRENT} AND NOT d.trashed`);
    if (!share || share.level === LEVEL.none) throw notFound('share link', id);
    if (share.makerId !== actor.id && share.level < LEVEL.manage)
      throw new Problem('forbidden', "Only its maker, the folder's manager or an admin can revoke a link.");
    await endShares(tx, context, sql`s.id = ${id}`);
  });
}
