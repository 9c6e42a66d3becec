import pg from 'pg';
import ts from 'typescript';
import { collectStatements, templatesOf, type Template } from './collect';
import { mismatches } from './compare';
import { createDescriber } from './describe';

function isIn({ pieces }: Template, text: string): boolean {
  let at = 0;
  return pieces.every((piece) => (at = text.indexOf(piece, at)) >= 0);
}

/**
 * Gathers the statements that the query functions in `fileNames` can make. `check` then holds them against
 * a database's schema, and gives a line for each fault.
 */
export async function prepareSqlCheck(fileNames: string[]) {
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
    ts.sys,
    process.cwd(),
  );
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const files = fileNames.map((name) => program.getSourceFile(name)!);
  const { statements, unreachedCalls } = await collectStatements(files, checker);
  const unreachedTemplates = files
    .flatMap(templatesOf)
    .filter((template) => !statements.some(({ text }) => isIn(template, text)));
  const unreached = [...unreachedCalls, ...unreachedTemplates.map(({ where }) => where)];

  async function check(databaseUrl: string): Promise<string[]> {
    const faults = unreached.map(
      (where) => `${where}: no query function reached this, so it cannot be checked`,
    );
    const client = new pg.Client(databaseUrl);
    await client.connect();
    try {
      const describe = await createDescriber(client);
      for (const statement of statements) {
        const found = await describe(statement.text).then(
          (described) => mismatches(statement, described, checker),
          (error: Error) => [error.message],
        );
        faults.push(...found.map((fault) => `${statement.where}: ${fault}`));
      }
    } finally {
      await client.end();
    }
    return [...new Set(faults)];
  }
  return { statements, check };
}
