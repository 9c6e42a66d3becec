import type { Role } from '@/lib/contracts/accounts';
import type { SharedFile } from '@/lib/contracts/shares';
import { verifyPassword } from '../accounts/passwords';
import { hashSecret } from '../accounts/secrets';
import { throttled } from '../accounts/throttle';
import { findDownload, type Download } from '../content/find-download';
import type { Visit } from '../context';
import { isoTime, raw, sql } from '../database/sql';
import { recordEvent } from '../events/record-event';
import { isProblem, Problem } from '../problem';
import { IS_CURRENT, MAKER_HAS_ACCESS } from './end-shares';
import { readTicket, TICKET_SECONDS, writeTicket } from './tickets';

interface LiveShare extends Omit<SharedFile, 'contentUrl'> {
  shareId: number;
  documentId: number;
  folderId: number;
  fileId: number;
  makerId: number;
  makerRole: Role;
  passwordHash: string | null;
  /** The database's clock, in seconds since 1970. */
  now: number;
}

/** The same words whatever the cause, so that a dead link tells nothing about its document. */
const dead = () =>
  new Problem(
    'not_found',
    'This link does not work. It may have expired or been revoked. Ask for a new one.',
  );

async function findLiveShare({ db }: Visit, token: string): Promise<LiveShare> {
  const [share] = await db.query<LiveShare>(sql`
    SELECT s.id AS "shareId", d.id AS "documentId", d.folder_id AS "folderId", v.id AS "fileId",
      maker.id AS "makerId", maker.role AS "makerRole", s.password_hash AS "passwordHash",
      coalesce(nullif(v.name, ''), 'Untitled') AS name, v.number AS version, v.mime_type AS "mimeType", v.size AS "contentLength",
      ${isoTime(raw('s.expires_at'))} AS "expiresAt", extract(epoch FROM statement_timestamp())::bigint AS now
    FROM shares s JOIN documents d ON d.id = s.document_id JOIN users maker ON maker.id = s.created_by_id
    JOIN versions v ON v.id = coalesce(s.version_id, (SELECT id FROM versions WHERE document_id = d.id AND successor_id IS NULL))
    WHERE s.hash = ${hashSecret(token)} AND ${IS_CURRENT} AND NOT d.trashed AND ${MAKER_HAS_ACCESS}`);
  if (!share) throw dead();
  return share;
}

async function requirePassword(visit: Visit, share: LiveShare, password: string | undefined): Promise<void> {
  const { shareId, passwordHash, documentId, folderId, fileId, name: subject } = share;
  if (passwordHash === null) return;
  if (password === undefined) throw new Problem('password_required', 'This link needs a password.');
  // The capital keeps it apart from e-mail addresses, which are throttled in lower case.
  if (await throttled(visit, `Share ${shareId}`, () => verifyPassword(password, passwordHash))) return;
  const event = { type: 'share.password_failed', documentId, folderId, fileId, subject } as const;
  await recordEvent(visit.db, { address: visit.address, shareId }, event);
  throw new Problem('password_required', 'The password is wrong.');
}

/** What a link shows. Throws `not_found`, `password_required` or `rate_limited`. */
export async function openShare(visit: Visit, token: string, password?: string): Promise<SharedFile> {
  const share = await findLiveShare(visit, token);
  await requirePassword(visit, share, password);
  const { name, version, mimeType, contentLength, expiresAt, fileId, now } = share;
  const ticket = writeTicket(visit.secret, token, { fileId, expires: now + TICKET_SECONDS });
  const contentUrl = mimeType === null ? null : `/api/shared/${token}/content?ticket=${ticket}`;
  return { name, version, mimeType, contentLength, expiresAt, contentUrl };
}

function chooseVersion(visit: Visit, share: LiveShare, token: string, given: string | undefined): number {
  if (given === undefined) {
    if (share.passwordHash === null) return share.fileId;
    throw new Problem('password_required', 'This link needs a password. Open it, and use its "contentUrl".');
  }
  const ticket = readTicket(visit.secret, token, given);
  if (ticket && ticket.expires > share.now) return ticket.fileId;
  throw new Problem('forbidden', 'This download address is no longer good. Open the link again.');
}

/** The bytes behind a link: of the version that the ticket's holder was shown, else of the current one. */
export async function findSharedDownload(visit: Visit, token: string, ticket?: string): Promise<Download> {
  const share = await findLiveShare(visit, token);
  const maker = { id: share.makerId, role: share.makerRole, readOnly: true };
  const fileId = chooseVersion(visit, share, token, ticket);
  return findDownload({ ...visit, shareId: share.shareId }, maker, fileId).catch((error: unknown) => {
    if (isProblem(error, 'no_content')) throw new Problem('no_content', 'This document has no content.');
    throw isProblem(error, 'not_found') ? dead() : error;
  });
}
