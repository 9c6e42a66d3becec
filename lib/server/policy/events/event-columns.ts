import { isoTime, raw, sql } from '@/lib/server/platform/database/sql';

/** The row `e` of `events` as a RecordedEvent. */
export const EVENT_COLUMNS = sql`e.id, ${isoTime(raw('e.at'))} AS at, e.type, e.actor_email AS actor,
  e.document_id AS "documentId", e.file_id AS "fileId", e.folder_id AS "folderId", e.subject, e.before, e.after`;
