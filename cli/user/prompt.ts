import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';

/** Asks on the terminal. Without one, a secret is the first line of stdin, so that it is in no command line. */
export async function ask(question: string, { secret = false } = {}): Promise<string> {
  if (!process.stdin.isTTY) {
    if (!secret) throw new Error('There is no terminal to ask on. Give --email, and the password on stdin.');
    return (await text(process.stdin)).split(/\r?\n/)[0] ?? '';
  }
  const output = secret ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const lines = createInterface({ input: process.stdin, output, terminal: true });
  lines.on('SIGINT', () => process.exit(130));
  if (secret) process.stderr.write(question);
  try {
    return await lines.question(question);
  } finally {
    lines.close();
    if (secret) process.stderr.write('\n');
  }
}
