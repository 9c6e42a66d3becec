import { z } from 'zod';
import type { FileVersion } from '@/lib/contracts/files';
import { LIMITS } from '@/lib/contracts/limits';
import { text, timestamp } from '@/lib/contracts/primitives';
import { decodeCursor } from '@/lib/server/platform/database/paging';
import { integer, join, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { invalid } from '@/lib/server/platform/problem';
import { scalarField, type ScalarField } from './fields';

/** Summaries sort by their start, so that a cursor stays short enough for a header. */
const SUMMARY_KEY_LENGTH = 200;
const INDEXED = ['id', 'name', 'created', 'modified', 'contentLength'];
const NEVER_NULL = ['id', 'documentId', 'created', 'modified'];

/** For each type: what null sorts as (first), its SQL type, and what a cursor may hold. */
const TYPES = {
  integer: { empty: -1, cast: 'bigint', schema: z.int() },
  text: { empty: '', cast: 'text', schema: text(2 * LIMITS.nameLength) },
  boolean: { empty: false, cast: 'boolean', schema: z.boolean() },
  date: {
    empty: '0001-01-01T00:00:00.000Z',
    cast: 'timestamptz',
    schema: timestamp.refine((time) => !time.startsWith('0000')),
  },
};

export interface SortKey {
  field: ScalarField;
  descending: boolean;
}

/** Never null, so that rows compare. The indexes in the first migration are on these expressions. */
function expressionOf({ name, type, value }: ScalarField): Sql {
  if (NEVER_NULL.includes(name)) return value;
  const { empty } = TYPES[type];
  const source = name === 'summary' ? sql`left(${value}, ${integer(SUMMARY_KEY_LENGTH)})` : value;
  const filled = sql`coalesce(${source}, ${raw(typeof empty === 'string' ? `'${empty}'` : String(empty))})`;
  return type === 'text' ? sql`(${filled} COLLATE natural_order)` : filled;
}

/** Reads `name,desc` and the like, and ends the order with `id`. */
export function parseSort(sorts: string[]): SortKey[] {
  const keys: SortKey[] = [];
  for (const sort of sorts) {
    const [name = '', direction = '', extra] = sort.split(',').map((part) => part.trim());
    if (!/^(asc|desc|)$/i.test(direction) || extra !== undefined) {
      throw invalid(`The sort "${sort}" must be a field, with ",asc" or ",desc" after it if you like.`);
    }
    if (name || direction)
      keys.push({ field: scalarField(name, 'sort'), descending: /^desc$/i.test(direction) });
  }
  const idAt = keys.findIndex(({ field }) => field.name === 'id');
  return idAt >= 0
    ? keys.slice(0, idAt + 1)
    : [...keys, { field: scalarField('id', 'sort'), descending: false }];
}

export function isIndexed(keys: SortKey[]): boolean {
  return keys.length <= 2 && keys.every(({ field }) => INDEXED.includes(field.name));
}

export function orderBy(keys: SortKey[]): Sql {
  return join(
    keys.map(({ field, descending }) => sql`${expressionOf(field)} ${raw(descending ? 'DESC' : 'ASC')}`),
    ', ',
  );
}

export function positionOf(keys: SortKey[], file: FileVersion): unknown[] {
  return keys.map(({ field: { name, type } }) => {
    if (name === 'summary') return [...(file.summary ?? '')].slice(0, SUMMARY_KEY_LENGTH).join('');
    return file[name] ?? TYPES[type].empty;
  });
}

/** The rows that come after a cursor, as a condition that an index can start from. */
export function afterCursor(keys: SortKey[], cursor: string): Sql {
  const schemas = keys.map(({ field }) => TYPES[field.type].schema) as unknown as [z.ZodType];
  const position: unknown[] = decodeCursor(cursor, z.tuple(schemas));
  const steps = keys.map(({ field, descending }, index) => ({
    key: expressionOf(field),
    value: sql`${position[index]}::${raw(TYPES[field.type].cast)}`,
    beyond: raw(descending ? '<' : '>'),
  }));
  const last = steps.at(-1)!;

  if (keys.every(({ descending }) => descending === keys[0]?.descending)) {
    return sql`(${join(
      steps.map(({ key }) => key),
      ', ',
    )}) ${last.beyond} (${join(
      steps.map(({ value }) => value),
      ', ',
    )})`;
  }
  return steps
    .slice(0, -1)
    .reduceRight(
      (rest, { key, value, beyond }) =>
        sql`${key} ${beyond}= ${value} AND (${key} ${beyond} ${value} OR (${rest}))`,
      sql`${last.key} ${last.beyond} ${last.value}`,
    );
}
