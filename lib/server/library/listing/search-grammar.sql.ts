import { parseDate } from '@/lib/contracts/dates';
import { LIMITS } from '@/lib/contracts/limits';
import { allOf, raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { invalid } from '@/lib/server/platform/problem';
import { scalarField, type ScalarField } from './fields';

// fastCode's grammar: name[contains]=report;created[range]=2024-01-01,2024-12-31

const CLAUSE = /^\s*([\w.-]+)\[([^\]]*)\]=(.*)$/s;
const BETWEEN_CLAUSES = /;(?=\s{0,8}[\w.-]{1,100}\[[^\];]{0,100}\]=)/;
const OPEN_END = ['', 'null', 'undefined'];

const quoted = (text: string) => `"${text.slice(0, 100).toWellFormed()}"`;

/** The least and the greatest value that the text stands for. They differ only for a bare date. */
function boundsOf({ name, type }: ScalarField, text: string): [Sql, Sql] {
  const refuse = (expected: string) =>
    invalid(`In the search, ${name} takes ${expected}, not ${quoted(text)}.`);
  const exactly = (value: Sql): [Sql, Sql] => [value, value];
  switch (type) {
    case 'text':
      return exactly(sql`${text}::text`);
    case 'integer':
      if (!/^\s*-?\d{1,18}\s*$/.test(text)) throw refuse('a whole number');
      return exactly(sql`${text.trim()}::bigint`);
    case 'boolean':
      if (!/^(true|false)$/i.test(text)) throw refuse('true or false');
      return exactly(sql`${text}::boolean`);
    case 'date': {
      const span = parseDate(text);
      if (!span) throw refuse('a date such as 2024-03-01, 2024-03-01 10:30:00 or ISO 8601');
      return [sql`${span.first.toISOString()}::timestamptz`, sql`${span.last.toISOString()}::timestamptz`];
    }
  }
}

function equals(field: ScalarField, text: string): Sql {
  const [least, greatest] = boundsOf(field, text);
  if (field.type === 'date') return sql`${field.value} BETWEEN ${least} AND ${greatest}`;
  // The same test, in the form that the index of names can answer.
  if (field.name === 'name' && text !== '') return sql`coalesce(v.name, '') COLLATE natural_order = ${least}`;
  return sql`${field.value} = ${least}`;
}

function contains({ name, value }: ScalarField, text: string): Sql {
  const folded = name === 'name' ? raw('v.folded_name') : sql`fold(${value})`;
  // Escaped after folding, which turns a full-width ％ into a plain one.
  return sql`${folded} LIKE '%' || regexp_replace(fold(${text}), '([%_\\\\])', '\\\\\\1', 'g') || '%'`;
}

function range(field: ScalarField, text: string): Sql {
  const [from, to, extra] = text.split(',');
  if (from === undefined || to === undefined || extra !== undefined) {
    throw invalid(
      `In the search, ${field.name}[range] takes two ends with one comma between them, not ${quoted(text)}.`,
    );
  }
  const value = field.type === 'text' ? sql`(${field.value}) COLLATE natural_order` : field.value;
  return allOf([
    ...(OPEN_END.includes(from.trim()) ? [] : [sql`${value} >= ${boundsOf(field, from)[0]}`]),
    ...(OPEN_END.includes(to.trim()) ? [] : [sql`${value} <= ${boundsOf(field, to)[1]}`]),
  ]);
}

function parseClause(clause: string): Sql {
  const [, name, operator = '', text = ''] = CLAUSE.exec(clause) ?? [];
  if (name === undefined)
    throw invalid(`The search clause ${quoted(clause)} is not of the form field[operator]=value.`);
  const field = scalarField(name, 'search');
  switch (operator) {
    case 'equals':
      return equals(field, text);
    case 'notEqual':
      return sql`(${equals(field, text)}) IS NOT TRUE`;
    case 'range':
      return range(field, text);
    case 'contains':
      if (field.type === 'text') return contains(field, text);
      throw invalid(`In the search, contains works on text, and ${name} is not text. Use equals or range.`);
    default:
      throw invalid(`${quoted(operator)} is not a search operator. Use equals, notEqual, contains or range.`);
  }
}

/** One condition for each clause. Throws `invalid_request` rather than drop any. */
export function parseSearch(searches: string[]): Sql[] {
  const clauses = searches
    .filter((search) => search.trim() !== '')
    .flatMap((search) => search.split(BETWEEN_CLAUSES));
  if (clauses.length > LIMITS.searchClauses) {
    throw invalid(`The search has ${clauses.length} clauses; it can have at most ${LIMITS.searchClauses}.`);
  }
  return clauses.map(parseClause);
}
