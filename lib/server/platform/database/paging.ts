import type { z } from 'zod';
import type { Page } from '@/lib/contracts/primitives';
import { invalid, Problem } from '../problem';

export function encodeCursor(position: unknown): string {
  return Buffer.from(JSON.stringify(position)).toString('base64url');
}

export function unknownCursor(): Problem {
  return invalid('The cursor is not one that this list gave out. Start again without it.');
}

/** A cursor comes from the client, so what it holds is checked like any input. */
export function decodeCursor<Schema extends z.ZodType>(cursor: string, schema: Schema): z.output<Schema> {
  try {
    return schema.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw unknownCursor();
  }
}

/** Takes up to `limit + 1` rows: the extra one only shows that there is a next page. */
export function toPage<Item>(rows: Item[], limit: number, positionOf: (last: Item) => unknown): Page<Item> {
  const items = rows.slice(0, limit);
  return { items, next: rows.length > limit ? encodeCursor(positionOf(items.at(-1)!)) : null };
}
