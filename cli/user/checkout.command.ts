import type { Command } from 'commander';
import { fileContent, type Client } from '@/lib/client';
import { LIMITS } from '@/lib/contracts/limits';
import { downloadTask, targetFor } from './download';
import { nameOf, show, timeText, type OutputOptions } from './output';
import { withProgress } from './progress';
import { findHead } from './remote';
import { transfer } from './transfer';
import { verb, wholeNumber, withClient } from './verb';

type CheckOutOptions = OutputOptions & { ttl?: number; force?: boolean };
type CheckInOptions = OutputOptions & {
  label?: string;
  number?: string;
  major?: boolean;
  keepLock?: boolean;
};
type UnlockOptions = OutputOptions & { force?: boolean; discard?: boolean };

async function checkOut(client: Client, reference: string, destination: string, options: CheckOutOptions) {
  const before = await findHead(client, reference);
  const file = await client.lockFile(before.id, { ttl: options.ttl });
  const target = await targetFor(file, destination);
  const [outcome] = await transfer([downloadTask(client, file, target, options.force)], 1);
  if (outcome?.status === 'failed') {
    if (before.lockOwner !== file.lockOwner) await client.unlockFile(file.id);
    throw new Error(`${target}: ${outcome.reason}`);
  }
  const path = file.sha256 === null ? null : target;
  const until = file.lockExpiresAt ? ` until ${timeText(file.lockExpiresAt)}` : '';
  show(options, { path, file }, () => [
    `Checked out ${nameOf(file)} ${file.version}${until}. ${path ? `It is at ${path}` : 'It has no content.'}`,
  ]);
}

async function checkIn(client: Client, reference: string, source: string, options: CheckInOptions) {
  const { json, ...version } = options;
  const head = await findHead(client, reference);
  const path = await targetFor(head, source);
  const content = await fileContent(path).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'ENOENT'
      ? new Error(`There is no file "${path}". Name the file after the document.`)
      : error;
  });
  const file = await withProgress([content.size], (progress) =>
    client.checkIn(head.id, content, version, { onProgress: progress.track(content.size).report }),
  );
  show({ json }, file, () => [`Checked in ${nameOf(file)} as version ${file.version}.`]);
}

export function register(program: Command): void {
  verb(program, 'checkout', 'lock a document and download it')
    .argument('<document>', 'a path or an id')
    .argument('[destination]', 'a file or a folder', '.')
    .option('--ttl <seconds>', 'how long the lock lasts; 0 is for ever', wholeNumber(0, LIMITS.lockSeconds))
    .option('--force', 'replace a local file that differs')
    .action((reference: string, destination: string, options: CheckOutOptions) =>
      withClient((client) => checkOut(client, reference, destination, options)),
    );

  verb(program, 'checkin', "store a file as a document's next version, and unlock it")
    .argument('<document>', 'a path or an id')
    .argument('[file]', 'the file, or the folder that it was checked out to', '.')
    .option('-m, --label <text>', 'what changed')
    .option('--major', 'the next major version')
    .option('--number <number>', 'this version number')
    .option('--keep-lock', 'stay checked out')
    .action((reference: string, source: string, options: CheckInOptions) =>
      withClient((client) => checkIn(client, reference, source, options)),
    );

  verb(program, 'unlock', 'end a check-out without a new version')
    .argument('<document>', 'a path or an id')
    .option('--discard', 'take back the changes pending under the lock')
    .option('--force', "break someone else's lock")
    .action((reference: string, { json, ...options }: UnlockOptions) =>
      withClient(async (client) => {
        const file = await client.unlockFile((await findHead(client, reference)).id, options);
        show({ json }, file, () => [`${nameOf(file)} is free.`]);
      }),
    );
}
