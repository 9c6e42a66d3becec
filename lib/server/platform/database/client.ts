import type { Socket } from 'node:net';
import pg from 'pg';
import { isReadOnly } from './faults';
import { parseOptions, settingsScript, type Setting } from './session-settings';

/** The server's process for one connection. The time tells it from a later one with the same number. */
export interface Backend {
  pid: number;
  started: string | null;
}

export interface ClientOptions {
  connectionString?: string;
  settings?: Setting[];
  /** For connecting and setting up together. */
  patienceMs?: number;
}

const TIME_LIMITS = ['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout'] as const;
type StartUpParameters = Partial<Record<'options' | (typeof TIME_LIMITS)[number], string | false>>;

const DESCRIBE_BACKEND = `
  SELECT pid, extract(epoch FROM backend_start)::text AS started,
    pg_is_in_recovery() OR current_setting('default_transaction_read_only')::boolean AS "isReadOnly"
  FROM pg_stat_get_activity(pg_backend_pid())`;

/** URLs that lead to a pooler which has refused their settings as start-up parameters. */
export const urlsWithLateSettings = new Set<string>();

/** `pg` checks the certificate in these modes too, but warns at length that it may stop doing so. */
function withExplicitSslMode(url: string): string {
  if (/[?&]uselibpqcompat=true/.test(url)) return url;
  return url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/, 'verify-full');
}

/** Every connection to the database is one of these. It is set up by the time that it has connected. */
export class DatabaseClient extends pg.Client {
  /** Kept by `pg`: false while an answer is awaited. */
  declare readonly readyForQuery: boolean;
  declare readonly processID: number;
  declare private readonly connectionParameters: StartUpParameters;

  readonly url: string;
  backend: Backend | undefined;
  isReadOnly = false;
  private readonly setUpScript: string;
  private readonly patienceMs: number;

  constructor({ connectionString: url = '', settings = [], patienceMs = 10_000 }: ClientOptions = {}) {
    super({
      connectionString: withExplicitSslMode(url),
      application_name: 'strongroom',
      keepAlive: true,
      keepAliveInitialDelayMillis: 10_000,
    });
    this.url = url;
    this.patienceMs = patienceMs;
    this.setUpScript = settingsScript(urlsWithLateSettings.has(url) ? this.withholdSettings() : [], settings);
    // A break shows in the next query and as `end`; without a listener it would end the process.
    this.on('error', () => {});
    this.connection.on('errorMessage', (error) => (this.isReadOnly ||= isReadOnly(error)));
    this.connection.on('parameterStatus', ({ parameterName, parameterValue }) => {
      this.isReadOnly ||= parameterName === 'default_transaction_read_only' && parameterValue === 'on';
    });
  }

  get socket(): Socket {
    return this.connection.stream as Socket;
  }

  /** Fails whatever waits on this connection, as an outage. */
  abandon(): void {
    this.socket.destroy(new Error('Connection terminated, since the database did not answer'));
  }

  override connect(): Promise<this>;
  override connect(callback: (error: Error) => void): void;
  override connect(callback?: (error: Error) => void): Promise<this> | void {
    const connected = this.connectAndSetUp();
    if (!callback) return connected;
    connected.then(() => (callback as () => void)(), callback);
  }

  private async connectAndSetUp(): Promise<this> {
    const deadline = setTimeout(() => this.abandon(), this.patienceMs).unref();
    try {
      await super.connect();
      const results: unknown = await this.query(`${this.setUpScript}; ${DESCRIBE_BACKEND}`);
      const { isReadOnly, ...backend } = (results as pg.QueryResult[]).at(-1)!.rows[0];
      this.backend = backend;
      this.isReadOnly = isReadOnly;
      return this;
    } catch (error) {
      this.socket.destroy();
      throw error;
    } finally {
      clearTimeout(deadline);
    }
  }

  /** Takes the URL's settings out of the start-up message. */
  private withholdSettings(): Setting[] {
    const given = this.connectionParameters;
    const settings = parseOptions(given.options || '');
    for (const name of TIME_LIMITS) if (given[name]) settings.push([name, String(given[name])]);
    for (const name of ['options', ...TIME_LIMITS] as const) given[name] = false;
    return settings;
  }
}
