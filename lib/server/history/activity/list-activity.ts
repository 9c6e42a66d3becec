import { z } from 'zod';
import type { Activity } from '@/lib/contracts/events';
import type { Page, PageQuery } from '@/lib/contracts/primitives';
import { canSee } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { decodeCursor, toPage } from '@/lib/server/platform/database/paging';
import { isoTime, raw, sql } from '@/lib/server/platform/database/sql';
import { getFile } from '@/lib/server/documents/chain/get-file';
import { IS_RECOVERABLE } from '@/lib/server/documents/chain/retention';
import { blankHiddenFolders } from '@/lib/server/policy/events/blank-hidden-folders';
import { EVENT_COLUMNS } from '@/lib/server/policy/events/event-columns';

/** The changes to the document of any version's id, newest first. */
export async function listActivity(
  context: Context,
  id: number,
  { limit, cursor }: PageQuery,
): Promise<Page<Activity>> {
  const { documentId } = await getFile(context, id);
  const before = cursor ? decodeCursor(cursor, z.int()) : Number.MAX_SAFE_INTEGER;
  const rows = await context.db.query<Activity>(sql`
    SELECT ${EVENT_COLUMNS}, r.event_id IS NOT NULL AS recoverable, ${isoTime(raw('r.expires_at'))} AS "recoverableUntil"
    FROM events e JOIN documents d ON d.id = e.document_id
    LEFT JOIN recoverables r ON r.event_id = e.id AND ${IS_RECOVERABLE}
    WHERE e.document_id = ${documentId} AND e.id < ${before} AND e.type LIKE 'document.%'
    ORDER BY e.id DESC LIMIT ${limit + 1}`);
  await blankHiddenFolders(context.db, rows, (folderId) => canSee(context.actor, folderId));
  return toPage(rows, limit, (last) => last.id);
}
