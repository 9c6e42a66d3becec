import type { Writable } from 'node:stream';
import pino, { type DestinationStream, type Logger } from 'pino';
import type { Config } from './config';

const BATCH_MS = 50;
const MAX_BUFFERED_BYTES = 16 * 1024 ** 2;

/**
 * Drops lines when the disk is full or nobody reads them. pino's own buffer would end the process
 * then, or retry for ever as it exits.
 */
function inBatches(stream: Writable): DestinationStream {
  let lines = '';
  const flush = () => {
    if (lines && stream.writableLength < MAX_BUFFERED_BYTES) stream.write(lines);
    lines = '';
  };
  stream.on('error', () => {});
  process.once('exit', flush);
  return {
    write(line) {
      if (!lines) setTimeout(flush, BATCH_MS).unref();
      lines += line;
    },
  };
}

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
    serving ? inBatches(process.stdout) : process.stderr,
  );
}
