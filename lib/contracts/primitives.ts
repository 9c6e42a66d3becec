import { z } from 'zod';
import { parseDate } from './dates';
import { LIMITS } from './limits';

/** PostgreSQL cannot store a NUL, and UTF-8 cannot carry half of a surrogate pair. */
export function isStorable(value: string): boolean {
  return !value.includes('\0') && value.isWellFormed();
}

/** Users' text, of at most `max` characters. Every string that reaches the database goes through it. */
export function text(max: number) {
  return z
    .string()
    .refine(isStorable, 'must not contain a NUL or a lone surrogate')
    .refine((value) => value.length <= max || [...value].length <= max, `must have at most ${max} characters`)
    .meta({ maxLength: max });
}

/** Like `text`, without surrounding spaces and never empty. */
export function title(max: number) {
  return text(max).trim().min(1, 'must not be empty');
}

/** A number that may come as digits in a string, as it does in a path, a query or a form. */
export function wholeNumber(min: number, max: number) {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.preprocess(
    (value) => (typeof value === 'string' && /^\s*-?\d+\s*$/.test(value) ? Number(value) : value),
    z.int({ error }).min(min, { error }).max(max, { error }),
  );
}

export const id = wholeNumber(1, LIMITS.id);

/** A boolean that may come as a word. */
export const flag = z.preprocess(
  (value) =>
    typeof value === 'string' && /^(true|false|1|0|on)$/i.test(value) ? /^(true|1|on)$/i.test(value) : value,
  z.boolean({ error: 'must be true or false' }),
);

/** A query parameter that may be repeated. */
export function repeatable<Item extends z.ZodType>(item: Item, max: number) {
  return z.preprocess(
    (value) => (Array.isArray(value) ? value : [value]),
    z.array(item).max(max, `can be given at most ${max} times`),
  );
}

export const dateInput = z
  .union([z.string(), z.number()])
  .describe('ISO 8601 (no zone means UTC), a bare date, or epoch milliseconds.')
  .transform((value, context) => {
    const span = parseDate(value);
    if (!span) context.addIssue('must be an ISO 8601 date or time, or epoch milliseconds');
    return span?.first ?? z.NEVER;
  });

export const timestamp = z.iso.datetime();

export const idParams = z.object({ id });

export const pageQuery = z.object({
  limit: wholeNumber(1, LIMITS.pageSize).default(100),
  cursor: text(32_768).optional().describe('The `next` of the page before.'),
});
export type PageQuery = z.output<typeof pageQuery>;

/** Every list but fastCode's own, which are bare arrays. */
export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export function pageOf<Item extends z.ZodType>(item: Item) {
  return z.object({ items: z.array(item), next: z.string().nullable() });
}

/** A list that is short enough to come whole. */
export function listOf<Item extends z.ZodType>(item: Item) {
  return z.object({ items: z.array(item) });
}
