import path from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { compile, type Sql } from '@/lib/server/platform/database/sql';
import { sampleOf, type Sampler } from './samples';

const CALLS_EACH = 400;
const RUNS_SQL = /^(Queryable|Db|Database|Transaction|OpenDocument)$/;
const QUERY_METHODS = ['query', 'lookUp', 'commitWith'];

/** A statement as some query function really made it. */
export interface Statement {
  /** The file and line that ran it. */
  where: string;
  text: string;
  /** For each parameter, the values that it was given. */
  values: Set<unknown>[];
  /** The row type that the call declares, if any. */
  row?: ts.Type;
}

/** The fixed pieces of text of one `sql` template. */
export interface Template {
  where: string;
  pieces: string[];
}

function placeOf(node: ts.Node): string {
  const file = node.getSourceFile();
  return `${path.relative('', file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

function nodesOf(root: ts.Node): ts.Node[] {
  const nodes = [root];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

export function templatesOf(file: ts.SourceFile): Template[] {
  return nodesOf(file).flatMap((node) => {
    if (!ts.isTaggedTemplateExpression(node) || node.tag.getText() !== 'sql') return [];
    const { template } = node;
    const parts = ts.isTemplateExpression(template)
      ? [template.head, ...template.templateSpans.map(({ literal }) => literal)]
      : [template];
    return [{ where: placeOf(node), pieces: parts.map(({ text }) => text) }];
  });
}

/** The `Row` of each `query<Row>(…)`, by the line that the call is on. */
function declaredRows(files: ts.SourceFile[], checker: ts.TypeChecker): Map<string, ts.Type> {
  const rows = new Map<string, ts.Type>();
  for (const node of files.flatMap(nodesOf)) {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) continue;
    const [row] = node.typeArguments ?? [];
    if (row && QUERY_METHODS.includes(node.expression.name.text))
      rows.set(placeOf(node.expression.name), checker.getTypeFromTypeNode(row));
  }
  return rows;
}

function callerLine(): string {
  const [, file = '', line] = /([^\s(]*\.sql\.ts):(\d+)/.exec(new Error().stack!) ?? [];
  return `${path.relative('', file.replace(/^file:\/\//, ''))}:${line}`;
}

/** Calls every query function with many arguments made from its parameters' types, and notes what it would send. */
export async function collectStatements(files: ts.SourceFile[], checker: ts.TypeChecker) {
  const rows = declaredRows(files, checker);
  const statements = new Map<string, Statement>();
  let seed = 1;
  const pick = (count: number) =>
    Math.floor(((seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647) * count);

  async function note(statement: Sql): Promise<unknown[]> {
    const where = callerLine();
    const { text, values } = compile(statement);
    const row = rows.get(where);
    const noted = statements.get(where + text) ?? { where, text, row, values: values.map(() => new Set()) };
    statements.set(where + text, noted);
    values.forEach((value, index) => noted.values[index]!.add(value));
    // An answer of the declared type lets the function go on to its next statement.
    return row ? [sampleOf(row, '', sampler)] : [];
  }
  const database = { query: note, lookUp: note, commitWith: note, send: note };
  const sampler: Sampler = { checker, pick, database };

  for (const file of files) {
    const module = await import(pathToFileURL(file.fileName).href);
    for (const exported of checker.getExportsOfModule(checker.getSymbolAtLocation(file)!)) {
      const [signature] = checker.getTypeOfSymbol(exported).getCallSignatures();
      const parameters = signature?.parameters.map((symbol) => ({
        name: symbol.name,
        type: checker.getTypeOfSymbol(symbol),
      }));
      if (!parameters?.[0] || !RUNS_SQL.test(checker.typeToString(parameters[0].type))) continue;
      for (let call = 0; call < CALLS_EACH; call++) {
        const given = parameters.map(({ name, type }) => sampleOf(type, name, sampler));
        // A refusal is in order. Whether every statement was reached is checked afterwards.
        await (async () => module[exported.name](...given))().catch(() => {});
      }
    }
  }
  const reached = new Set([...statements.values()].map(({ where }) => where));
  return {
    statements: [...statements.values()],
    unreachedCalls: [...rows.keys()].filter((where) => !reached.has(where)),
  };
}
