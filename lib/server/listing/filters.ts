import type { FileListQuery } from '@/lib/contracts/files';
import { canSee, type Principal } from '../access/visibility';
import { jsonb, join, sql, type Sql } from '../database/sql';
import { IS_LOCKED } from '../files/file-columns';
import { subtreeOf } from '../folders/tree';

type Filters = Pick<FileListQuery, 'folderId' | 'subfolders' | 'tag' | 'property' | 'locked'>;

function inFolder(principal: Principal, folderId: number, subfolders = false): Sql {
  if (!subfolders) return sql`v.folder_id = ${folderId}`;
  // Or what is seen below a hidden folder would show that the folder exists.
  return sql`v.folder_id IN ${subtreeOf(folderId)} AND ${canSee(principal, sql`${folderId}::int`)}`;
}

/** A query string has no types, so `year=2024` matches the number as well as the text. */
function hasProperty(filter: string): Sql {
  const [name = '', ...rest] = filter.split('=');
  if (rest.length === 0) return sql`jsonb_exists(d.properties, ${name})`;
  const text = rest.join('=');
  const values: unknown[] = [text];
  if (text === 'true' || text === 'false') values.push(text === 'true');
  if (text.trim() !== '' && Number.isFinite(Number(text))) values.push(Number(text));
  const matches = values.map((value) => sql`d.properties @> ${jsonb({ [name]: value })}`);
  return sql`d.properties <> '{}' AND (${join(matches, ' OR ')})`;
}

/** Conditions on the version `v` and its document `d`. Those on emptiness let the partial indexes serve. */
export function filterConditions(
  principal: Principal,
  { folderId, subfolders, tag, property = [], locked }: Filters,
): Sql[] {
  const conditions = property.map(hasProperty);
  if (folderId !== undefined) conditions.push(inFolder(principal, folderId, subfolders));
  if (tag)
    conditions.push(sql`d.tags <> '{}' AND d.tags @> ${tag.map((name) => name.trim().normalize())}::text[]`);
  if (locked !== undefined)
    conditions.push(sql`v.successor_id IS NULL AND ${locked ? IS_LOCKED : sql`NOT ${IS_LOCKED}`}`);
  return conditions;
}
