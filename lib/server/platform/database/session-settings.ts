import pg from 'pg';

export type Setting = readonly [name: string, value: string];

/** What the code takes for granted, whatever the server, the database, the role or the URL has set. */
const REQUIRED: Setting[] = Object.entries({
  timezone: 'UTC',
  datestyle: 'ISO, YMD',
  intervalstyle: 'postgres',
  bytea_output: 'hex',
  extra_float_digits: '3',
  standard_conforming_strings: 'on',
  default_transaction_isolation: 'read committed',
  jit: 'off',
  // So that the server lets go of the locks of a machine that has vanished.
  tcp_keepalives_idle: '15',
  tcp_keepalives_interval: '5',
  tcp_keepalives_count: '3',
});

/** Time limits are meant for requests. */
export const NO_TIME_LIMITS: Setting[] = Object.entries({
  statement_timeout: '0',
  idle_in_transaction_session_timeout: '0',
  idle_session_timeout: '0',
});

// Last in the path, so that new tables are still made where they were.
const FIND_TRIGRAMS = `
  SELECT set_config('search_path', current_setting('search_path') || ', ' || extnamespace::regnamespace, false)
  FROM pg_extension JOIN pg_namespace n ON n.oid = extnamespace
  WHERE extname = 'pg_trgm' AND nspname <> ALL (current_schemas(true)) AND current_schema() IS NOT NULL`;

/** The settings in PostgreSQL's `options`: `-c name=value` or `--name=value`, with `\` before a space. */
export function parseOptions(options: string): Setting[] {
  const words = options.match(/(?:\\.|[^\s\\])+/g) ?? [];
  return words
    .filter((word) => word !== '-c')
    .map((word) => {
      const [, name, value] = /^(?:--|-c)?(\w[\w.-]*)=(.*)$/.exec(word.replace(/\\(.)/g, '$1')) ?? [];
      if (!name) throw new Error(`its options must have the form "-c name=value", and "${word}" does not`);
      return [name.replaceAll('-', '_'), value ?? ''];
    });
}

const assign = ([name, value]: Setting) =>
  `SELECT set_config(${pg.escapeLiteral(name)}, ${pg.escapeLiteral(value)}, false)`;

/** Skips what the server does not know, so that one that is too old can be told so. */
const assignIfKnown = (setting: Setting) =>
  `${assign(setting)} WHERE current_setting(${pg.escapeLiteral(setting[0])}, true) IS NOT NULL`;

/** Statements, not start-up parameters, which poolers refuse or drop. Ours overrule those of the URL. */
export function settingsScript(ofUrl: Setting[], further: Setting[]): string {
  return [...ofUrl.map(assign), ...[...REQUIRED, ...further].map(assignIfKnown), FIND_TRIGRAMS].join(';\n');
}
