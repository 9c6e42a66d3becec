import pino, { type Logger } from 'pino';
import type { Config } from '../config';

const MAX_BUFFERED_BYTES = 16 * 1024 ** 2;

/** A database error's other fields, such as `detail`, can quote the values of a row. */
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const { name, message, stack, code, cause } = error as NodeJS.ErrnoException;
  return { type: name, message, code, stack, cause: describeError(cause) };
}

/** One JSON object a line. The server's go to stdout, in batches; a command keeps stdout for its answer. */
export function createLogger(config: Config, serving: boolean): Logger {
  return pino(
    {
      level: config.LOG_LEVEL,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: describeError, error: describeError },
      redact: ['password', 'token', 'secret', '*.password', '*.token', '*.secret'],
    },
    pino.destination(
      serving
        ? { dest: 1, sync: false, minLength: 8192, periodicFlush: 200, maxLength: MAX_BUFFERED_BYTES }
        : { dest: 2, sync: true },
    ),
  );
}
