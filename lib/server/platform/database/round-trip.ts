import pg from 'pg';
import { prepareValue } from 'pg/lib/utils.js';
import { compile, type Sql } from './sql';

export interface QueryOptions {
  /** Plan for these very values. For statements whose shape or best plan depends on the input. */
  adHoc?: boolean;
}

export interface Statement extends QueryOptions {
  sql: Sql;
}

type Row = Record<string, unknown>;

/** What a statement yields. PostgreSQL refuses to run a prepared one for which that has changed. */
interface Shape {
  columns: { name: string; parse: (text: string) => unknown }[];
  blankRow: Row;
}

const NO_ROWS: Shape = { columns: [], blankRow: {} };
const MAX_PREPARED_STATEMENTS = 500;
const statementNames = new Map<string, string>();
const preparedOn = new WeakMap<pg.ClientBase, Map<string, Shape>>();

function nameOf(text: string): string {
  let name = statementNames.get(text);
  if (name === undefined && statementNames.size < MAX_PREPARED_STATEMENTS) {
    name = `s${statementNames.size}`;
    statementNames.set(text, name);
  }
  return name ?? '';
}

function shapeOf(fields: pg.FieldDef[]): Shape {
  return {
    columns: fields.map(({ name, dataTypeID }) => ({
      name,
      parse: dataTypeID === pg.types.builtins.INT8 ? Number : pg.types.getTypeParser(dataTypeID),
    })),
    blankRow: { ...Object.fromEntries(fields.map(({ name }) => [name, null])) },
  };
}

function parseRow({ columns, blankRow }: Shape, texts: (string | null)[]): Row {
  const row = { ...blankRow };
  for (let index = 0; index < columns.length; index++) {
    const text = texts[index];
    if (typeof text === 'string') row[columns[index]!.name] = columns[index]!.parse(text);
  }
  return row;
}

/** A query in the form that `pg` offers for extensions: it calls these methods as the answer arrives. */
class RoundTrip implements pg.Submittable {
  private readonly steps;
  private answered = 0;

  constructor(
    statements: Statement[],
    private readonly prepared: Map<string, Shape>,
    private readonly resolve: (results: Row[][]) => void,
    private readonly reject: (error: Error) => void,
  ) {
    this.steps = statements.map(({ sql, adHoc }) => {
      const { text, values } = compile(sql);
      const name = adHoc ? '' : nameOf(text);
      const given = values.map((value) => prepareValue(value));
      return { name, text, values: given, shape: prepared.get(name), rows: [] as Row[] };
    });
  }

  private get current() {
    return this.steps[this.answered]!;
  }

  submit(connection: pg.Connection): void {
    connection.stream.cork();
    for (const { name, text, values, shape } of this.steps) {
      if (!shape) {
        // An earlier try may have prepared it and then failed.
        if (name) connection.close({ type: 'S', name }, true);
        connection.parse({ name, text, types: [] }, true);
      }
      connection.bind({ statement: name, values }, true);
      if (!shape) connection.describe({ type: 'P' }, true);
      connection.execute(null, true);
    }
    connection.sync();
    connection.stream.uncork();
  }

  handleRowDescription({ fields }: { fields: pg.FieldDef[] }): void {
    this.current.shape = shapeOf(fields);
  }

  handleDataRow({ fields }: { fields: (string | null)[] }): void {
    const { rows, shape = NO_ROWS } = this.current;
    rows.push(parseRow(shape, fields));
  }

  handleCommandComplete(): void {
    const { name, shape = NO_ROWS } = this.current;
    if (name) this.prepared.set(name, shape);
    this.answered++;
  }

  handleEmptyQuery(): void {
    this.answered++;
  }

  handleError(error: Error): void {
    this.reject(error);
  }

  /** Only now has a statement outside a transaction been committed. */
  handleReadyForQuery(): void {
    this.resolve(this.steps.map(({ rows }) => rows));
  }
}

/**
 * Runs statements in order, and gives the rows of each, or the error of the first that fails.
 * `pg` itself has every statement described and answered apart, which costs more than a small one does.
 */
export async function roundTrip(client: pg.ClientBase, statements: Statement[]): Promise<unknown[][]> {
  const prepared = preparedOn.get(client) ?? new Map<string, Shape>();
  preparedOn.set(client, prepared);
  try {
    return await new Promise((resolve, reject) => {
      client.query(new RoundTrip(statements, prepared, resolve, reject));
    });
  } catch (error) {
    // Its own stack leads only to the socket.
    if (error instanceof Error) Error.captureStackTrace(error);
    throw error;
  }
}
