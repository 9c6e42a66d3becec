import { InvalidArgumentError, program } from 'commander';
import { withoutSmallDisk } from '@/storage/testing/small-disk';
import { ownDisk, rerunOnOwnDisk } from './own-disk';
import { soak } from './soak';
import { torture, type Plan } from './torture';

function count(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError('It must be a whole number of at least 1.');
  return Number(value);
}

const plan = program
  .name('npm run torture --')
  .description('Injects faults into a server of its own, and holds it to all that it acknowledged.')
  .option('--seed <text>', 'decides the faults and the work, though not their timing', '1')
  .option('--faults <count>', 'how many to inject', count, 200)
  .option('--clients <count>', 'how many work at once', count, 8)
  .option('--only <text>', 'only faults whose name has this in it', '')
  .option('--no-s3', 'do without Ceph')
  .option(
    '--soak <minutes>',
    'instead of faults: steady work, watching memory, handles and connections',
    count,
  )
  .parse()
  .opts<Omit<Plan, 'stop'> & { soak?: number }>();

if (!plan.soak && !ownDisk && !withoutSmallDisk) process.exit(await rerunOnOwnDisk());

const closers: (() => unknown)[] = [];
const stopping = new AbortController();
process.on('SIGTERM', () => stopping.abort());
// Ctrl-C reaches the server too, so there is nothing left to check.
const interrupted = new Promise<boolean>((resolve) => process.on('SIGINT', () => resolve(false)));
const given = { ...plan, stop: stopping.signal };
const run = plan.soak ? soak({ ...given, minutes: plan.soak }, closers) : torture(given, closers);
const passed = await Promise.race([run, interrupted]).catch(console.error);
for (const close of closers.reverse()) await close();
process.exit(passed ? 0 : 1);
