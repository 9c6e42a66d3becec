import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { storedPath, upload } from '@/e2e/operator/support';
import { launch, STRONGROOM } from '@/e2e/support';
import { scratchApp, scratchFolder } from '@/e2e/support/scratch';

// Killing a process loses nothing that the kernel holds, so only the order of calls can show what a power cut would keep.

const CALLS = 'trace=write,writev,pwrite64,fsync,fdatasync,?rename,?renameat,renameat2';
const STRACE = ['strace', '-D', '-f', '--seccomp-bpf', '-qq', '-y', '-s', '1024', '-e', CALLS, '-o'];
const withoutStrace =
  spawnSync('strace', ['-o', '/dev/null', 'true']).status !== 0 && process.env.CI !== 'true';

interface Call {
  text: string;
  /** Line numbers. Another thread's calls may lie between the two. */
  began: number;
  ended: number;
}

function readTrace(file: string) {
  const calls: Call[] = [];
  const unfinished = new Map<string, Call>();
  for (const [index, line] of readFileSync(file, 'utf8').split('\n').entries()) {
    const [, thread = '', text = ''] = /^(\d+) +(.*)/.exec(line) ?? [];
    if (text.startsWith('<...')) unfinished.get(thread)!.ended = index;
    else calls.push({ text, began: index, ended: text.endsWith('<unfinished ...>') ? Infinity : index });
    if (text.endsWith('<unfinished ...>')) unfinished.set(thread, calls.at(-1)!);
  }
  /** The first call with all these parts that began after `earlier` had ended. */
  return (earlier: Pick<Call, 'ended'> | null, ...parts: string[]): Call => {
    const call = calls.find(
      ({ text, began }) => began > (earlier?.ended ?? -1) && parts.every((part) => text.includes(part)),
    );
    if (!call) throw new Error(`No call with ${parts.join(' and ')} came in its turn.`);
    return call;
  };
}

const expectBefore = (first: Call, second: Call) =>
  expect(first.ended, `${first.text}\nmust end before\n${second.text}`).toBeLessThan(second.began);

describe.skipIf(withoutStrace)('the order of system calls', () => {
  test('an upload syncs its file and folders, then commits, and answers once the log is synced', async () => {
    const trace = path.join(scratchFolder(), 'trace');
    const app = await scratchApp({ embedded: true, command: [...STRACE, trace, ...STRONGROOM] });
    const uploaded = await upload(app.admin, 'a.txt', 'words to keep');
    const file = await storedPath(app, uploaded);
    await app.stop();

    const find = readTrace(trace);
    const written = find(null, `${file}>`, 'words to keep');
    const claim = find(null, 'socket:', uploaded.sha256);
    expectBefore(find(written, 'sync(', `${file}>`), claim);
    expectBefore(find(written, 'fsync(', `${path.dirname(file)}>`), claim);
    expectBefore(find(null, 'fsync(', `${path.join(app.dataDir, 'content')}>`), claim);

    const commit = find(claim, /socket:\[\d+\]/.exec(claim.text)![0], 'COMMIT');
    const answer = find(null, 'HTTP/1.1 200', uploaded.sha256);
    expectBefore(find({ ended: commit.began }, 'sync(', '/pg_wal/'), answer);
  }, 300_000);

  test('a backup syncs each file before it gets its name, and all names before the snapshot appears', async () => {
    const app = await scratchApp();
    const { sha256 } = await upload(app.admin, 'a.txt', 'words to keep');
    const [root, trace] = [scratchFolder(), path.join(scratchFolder(), 'trace')];
    const backup = launch([...STRACE, trace, ...STRONGROOM, 'backup', root], { env: app.env });
    expect(await backup.finished).toMatchObject({ code: 0 });

    const find = readTrace(trace);
    const source = (rename: Call) => /"(.*?)"/.exec(rename.text)![1]!;
    const shelf = path.join(root, 'content', sha256.slice(0, 2));
    const named = find(null, 'rename', `"${shelf}/${sha256}"`);
    const published = find(null, 'rename', `"${root}/snapshots/`);
    expectBefore(find(find(null, source(named), 'words to keep'), 'fsync(', `${source(named)}>`), named);
    for (const folder of [shelf, path.dirname(shelf), root, source(published)])
      expectBefore(find(named, 'fsync(', `${folder}>`), published);
    const [snapshot] = readdirSync(path.join(root, 'snapshots'));
    for (const name of readdirSync(path.join(root, 'snapshots', snapshot!)))
      expectBefore(find(null, 'fsync(', `${source(published)}/${name}>`), published);
    expectBefore(find(published, 'fsync(', `${root}/snapshots>`), find(null, 'Saved snapshot'));
  });
});
