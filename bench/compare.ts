import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { compareLargeFiles } from './compare/large-files';
import { HEADER, row } from './compare/report';
import { compareRates, payloadWork, strongroomWork } from './compare/small-requests';
import { startStrongroom } from './compare/strongroom';
import { startApache } from './peers/apache';
import { startPayload } from './peers/payload';
import type { Running } from './peers/peer';

// Strongroom beside its peers, in one run. Name some of the work (read, list, update, create,
// download, lock, large) to measure only that.

const BESIDE_PAYLOAD = [
  ['read', 'read one File', 8],
  ['list', 'list 50', 5],
  ['update', 'update metadata', 5],
  ['download', 'download 16 KiB', 6],
  ['create', 'create with 16 KiB', 4],
] as const;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' }, seconds: { type: 'string', default: '5' } },
});
const timing = { rounds: Number(values.rounds), seconds: Number(values.seconds) };
const isChosen = (name: string) => positionals.length === 0 || positionals.includes(name);

const scratch = mkdtempSync(path.join(tmpdir(), 'strongroom-bench-'));
chmodSync(scratch, 0o755);
const running: Running[] = [];
async function start<Started extends Running>(
  starter: (folder: string) => Promise<Started>,
): Promise<Started> {
  const server = await starter(path.join(scratch, starter.name));
  running.push(server);
  return server;
}
process.once('SIGINT', () => process.exit(130));

try {
  const strongroom = await start(startStrongroom);
  const ours = await strongroomWork(strongroom);
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 1024 ** 3)} GiB, Node ${process.version}\n\n${HEADER}`,
  );

  const chosen = BESIDE_PAYLOAD.filter(([name]) => isChosen(name));
  if (chosen.length > 0) {
    const payload = await start(startPayload);
    const theirs = await payloadWork(payload);
    for (const [name, work, goal] of chosen) {
      const rates = await compareRates([strongroom, ours[name]], [payload, theirs[name]], timing);
      console.log(row({ work, goal, peer: 'Payload', ...rates }));
    }
  }
  if (isChosen('lock')) {
    const apache = await start(startApache);
    const rates = await compareRates([strongroom, ours.lockCycle], [apache, apache.lockCycle], timing);
    console.log(row({ work: 'lock, put 16 KiB, unlock', goal: 0.4, peer: 'Apache mod_dav', ...rates }));
  }
  if (isChosen('large')) {
    for (const comparison of await compareLargeFiles(strongroom, path.join(scratch, 'nginx'), timing.rounds))
      console.log(row(comparison));
  }
} finally {
  await Promise.all(running.map((server) => server.stop()));
  rmSync(scratch, { recursive: true, force: true });
}
