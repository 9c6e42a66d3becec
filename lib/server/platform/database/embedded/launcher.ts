import { spawn, spawnSync, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { chmodSync, constants, lchownSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { programEnvironment } from '../../config';
import { programPath, type Program } from './binaries';
import { SetUpError } from './set-up-error';

/** How PostgreSQL's programs are started. They refuse to run as root. */
interface Way {
  prefix: string[];
  ids?: { uid: number; gid: number };
  /** Who must own the files, if root starts the programs. */
  owner?: number;
}

const NOBODY = 65_534;

const WAYS_FOR_ROOT: Way[] = [
  // Root under another number: it still reaches folders that only root may enter.
  { prefix: ['unshare', '--user', `--map-user=${NOBODY}`, `--map-group=${NOBODY}`], owner: 0 },
  // Containers often forbid that, but allow another user to keep root's right to pass through folders.
  {
    prefix: [
      'setpriv',
      `--reuid=${NOBODY}`,
      `--regid=${NOBODY}`,
      '--clear-groups',
      '--securebits=+no_setuid_fixup',
      '--inh-caps=-all,+dac_override',
      '--ambient-caps=+dac_override',
    ],
    owner: NOBODY,
  },
  { prefix: [], ids: { uid: NOBODY, gid: NOBODY }, owner: NOBODY },
];

function commandLine(way: Way, program: Program, args: string[]): [string, string[]] {
  const [command = '', ...rest] = [...way.prefix, programPath(program), ...args];
  return [command, rest];
}

function chooseWay(dataDir: string): Way {
  if (process.getuid?.() !== 0) return { prefix: [] };
  const succeeds = (way: Way, command: string[]) => {
    const [first = '', ...rest] = [...way.prefix, ...command];
    return spawnSync(first, rest, { ...way.ids, env: programEnvironment(), cwd: '/' }).status === 0;
  };
  for (const way of WAYS_FOR_ROOT) {
    if (!succeeds(way, [programPath('postgres'), '--version'])) continue;
    // Only the right to pass through: what the folder holds stays private.
    if (way.ids) chmodSync(dataDir, statSync(dataDir).mode | constants.S_IXOTH);
    if (succeeds(way, ['test', '-x', dataDir])) return way;
  }
  throw new SetUpError(
    `PostgreSQL does not run as root, and no other user can reach both ${dataDir} and Strongroom's own folder. ` +
      'Start as an ordinary user, open those folders with `chmod o+x`, or set DATABASE_URL.',
  );
}

export interface Launcher {
  spawn(program: Program, args: string[], options: SpawnOptions): ChildProcess;
  /** Gives a folder to the user that PostgreSQL runs as. */
  own(folder: string): void;
}

export function createLauncher(dataDir: string): Launcher {
  const way = chooseWay(dataDir);
  return {
    spawn: (program, args, options) =>
      spawn(...commandLine(way, program, args), {
        ...way.ids,
        env: programEnvironment(),
        cwd: '/',
        ...options,
      }),
    own(folder) {
      const { owner } = way;
      if (owner === undefined || statSync(folder).uid === owner) return;
      // The folder itself goes last, so that an interrupted change is taken up again.
      for (const entry of [...readdirSync(folder, { recursive: true, encoding: 'utf8' }), '']) {
        lchownSync(path.join(folder, entry), owner, owner);
      }
    },
  };
}
