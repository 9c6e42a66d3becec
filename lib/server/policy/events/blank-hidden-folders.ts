import type { Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';

type Values = Record<string, unknown>;

/** The keys of an event, and of its `before` and `after`, that name a folder. */
const FOLDER_KEYS = ['folderId', 'parentId', 'withFolderId'];

/** Makes each folder that the caller may not see read as null, as a Folder's `parentId` does. */
export async function blankHiddenFolders(
  db: Queryable,
  events: (Values & { before: Values | null; after: Values | null })[],
  isSeen: (folderId: Sql) => Sql,
): Promise<void> {
  const mentions = events
    .flatMap((event): Values[] => [event, event.before ?? {}, event.after ?? {}])
    .flatMap((holder) => FOLDER_KEYS.map((key) => ({ holder, key, id: holder[key] })))
    .filter(({ id }) => typeof id === 'number');
  if (mentions.length === 0) return;
  const rows = await db.query<{ id: number }>(sql`
    SELECT named.id FROM unnest(${[...new Set(mentions.map(({ id }) => id))]}::int[]) AS named (id)
    WHERE NOT ${isSeen(raw('named.id'))}`);
  const hidden = new Set<unknown>(rows.map(({ id }) => id));
  for (const { holder, key, id } of mentions) if (hidden.has(id)) holder[key] = null;
}
