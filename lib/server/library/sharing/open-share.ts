import type { SharedFile } from '@/lib/contracts/shares';
import { verifyPassword } from '@/lib/server/accounts/passwords/passwords';
import { hashSecret } from '@/lib/server/platform/secrets';
import { throttled } from '@/lib/server/accounts/passwords/throttle';
import { downloadOf, type Download, type Source } from '@/lib/server/documents/content/find-download';
import type { Visit } from '@/lib/server/platform/services/context';
import { isoTime, raw, sql } from '@/lib/server/platform/database/sql';
import { recordEvent } from '@/lib/server/policy/events/record-event';
import { Problem } from '@/lib/server/platform/problem';
import { IS_CURRENT, MAKER_HAS_ACCESS } from '@/lib/server/policy/revocation/end-shares';
import { readTicket, TICKET_SECONDS, writeTicket } from './tickets';

interface LiveShare extends Source {
  shareId: number;
  stateId: number;
  passwordHash: string | null;
  expiresAt: string | null;
  /** The database's clock, in seconds since 1970. */
  now: number;
}

/** The same words whatever the cause, so that a dead link tells nothing about its document. */
const dead = () =>
  new Problem(
    'not_found',
    'This link does not work. It may have expired or been revoked. Ask for a new one.',
  );

/** The link in the given state, else in its newest. */
async function findLiveShare({ db }: Visit, token: string, stateId?: number): Promise<LiveShare> {
  const [share] = await db.query<LiveShare>(sql`
    SELECT s.id AS "shareId", state.id AS "stateId", d.id AS "documentId", d.folder_id AS "folderId", v.id AS "fileId",
      s.password_hash AS "passwordHash", state.name, v.number AS version, state.mime_type AS "mimeType",
      b.size, b.sha256, b.store, b.key,
      ${isoTime(raw('s.expires_at'))} AS "expiresAt", extract(epoch FROM statement_timestamp())::bigint AS now
    FROM shares s JOIN documents d ON d.id = s.document_id JOIN users maker ON maker.id = s.created_by_id
      JOIN share_states state ON state.share_id = s.id AND state.id = coalesce(${stateId ?? null}, state.id)
      JOIN versions v ON v.id = state.version_id LEFT JOIN blobs b ON b.id = state.blob_id
    WHERE s.hash = ${hashSecret(token)} AND ${IS_CURRENT} AND NOT d.trashed AND ${MAKER_HAS_ACCESS}
    ORDER BY state.id DESC LIMIT 1`);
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
  const { name, version, mimeType, size, expiresAt, fileId, stateId, now } = share;
  const ticket = writeTicket(visit.secret, token, { fileId, stateId, expires: now + TICKET_SECONDS });
  const contentUrl = mimeType === null ? null : `/api/shared/${token}/content?ticket=${ticket}`;
  return { name: name || 'Untitled', version, mimeType, contentLength: size, expiresAt, contentUrl };
}

/** The bytes behind a link: those that the ticket's holder was shown, else the current ones. */
export async function findSharedDownload(visit: Visit, token: string, given?: string): Promise<Download> {
  const ticket = given === undefined ? null : readTicket(visit.secret, token, given);
  const share = await findLiveShare(visit, token, ticket?.stateId);
  if (given === undefined && share.passwordHash !== null)
    throw new Problem('password_required', 'This link needs a password. Open it, and use its "contentUrl".');
  if (given !== undefined && !(ticket && ticket.expires > share.now))
    throw new Problem('forbidden', 'This download address is no longer good. Open the link again.');

  const download = downloadOf({ ...visit, shareId: share.shareId }, share);
  if (!download) throw new Problem('no_content', 'This document has no content.');
  return download;
}
