/** A piece of SQL whose values travel as parameters, so that users' text can never become code. */
export interface Sql {
  readonly kind: typeof SQL;
  readonly strings: readonly string[];
  readonly values: readonly unknown[];
}

const SQL = Symbol.for('strongroom.sql');

function isSql(value: unknown): value is Sql {
  return typeof value === 'object' && value !== null && (value as Sql).kind === SQL;
}

/** Interpolated `Sql` is nested; every other value becomes a parameter. */
export function sql(strings: readonly string[], ...values: unknown[]): Sql {
  return { kind: SQL, strings, values };
}

/** For text written in the source, never for input. */
export function raw(text: string): Sql {
  return sql([text]);
}

/** A number in the statement's text, where a kept plan must know it. */
export function integer(value: number): Sql {
  return raw(String(Math.trunc(value)));
}

export const nothing = raw('');

export function join(pieces: readonly Sql[], separator: string): Sql {
  return sql([...pieces.map((_, index) => (index === 0 ? '' : separator)), ''], ...pieces);
}

export function allOf(conditions: readonly Sql[]): Sql {
  return conditions.length === 0 ? raw('TRUE') : sql`(${join(conditions, ') AND (')})`;
}

export function jsonb(value: unknown): Sql {
  return sql`${value === null || value === undefined ? null : JSON.stringify(value)}::jsonb`;
}

/** A timestamp as the API writes it. */
export function isoTime(column: Sql): Sql {
  return sql`to_char((${column}) AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

/** Renders a piece without parameters once, instead of in every statement that uses it. */
export function constant(piece: Sql): Sql {
  return raw(compile(piece).text);
}

export function compile(statement: Sql): { text: string; values: unknown[] } {
  const values: unknown[] = [];
  const render = (piece: Sql): string => {
    let text = piece.strings[0] ?? '';
    for (let index = 0; index < piece.values.length; index++) {
      const value = piece.values[index];
      text += isSql(value) ? render(value) : `$${values.push(value)}`;
      text += piece.strings[index + 1];
    }
    return text;
  };
  return { text: render(statement), values };
}
