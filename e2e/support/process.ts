import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { packageRoot } from '@/lib/server/platform/package-files';

export type Env = Record<string, string | undefined>;

export const STRONGROOM = [process.execPath, path.join(packageRoot, 'bin/strongroom.cjs')];

export interface RunOptions extends Pick<SpawnOptions, 'cwd' | 'uid' | 'gid'> {
  env?: Env;
  /** Written to its stdin. */
  input?: string;
}

const running = new Set<ReturnType<typeof spawn>>();
process.once('exit', () => running.forEach((child) => child.kill('SIGTERM')));

/** Starts a program with none of the developer's own settings, from the environment or from `.env`. */
export function launch([command, ...args]: string[], { env, input, ...options }: RunOptions = {}) {
  const { PATH, HOME, TMPDIR } = process.env;
  const child = spawn(command!, args, {
    cwd: tmpdir(),
    ...options,
    env: { PATH, HOME, TMPDIR, AWS_EC2_METADATA_DISABLED: 'true', ...env } as Env as NodeJS.ProcessEnv,
  });
  running.add(child);
  const seen = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (seen.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (seen.stderr += text));
  child.stdin.on('error', () => {}).end(input);
  const finished = once(child, 'close').then(([code]) => {
    running.delete(child);
    return { code: code as number | null, ...seen };
  });

  const output = () => seen.stdout + seen.stderr;
  /** Rejects, with all its output, if it ends first. */
  const printed = (pattern: RegExp) =>
    new Promise<RegExpMatchArray>((resolve, reject) => {
      const look = () => {
        const match = seen.stdout.match(pattern);
        if (!match) return;
        child.stdout.off('data', look);
        resolve(match);
      };
      child.stdout.on('data', look);
      look();
      finished.then(({ code }) => reject(new Error(`It ended with ${code}:\n${output()}`)), reject);
    });

  return { child, finished, output, printed };
}

/** Runs the built `strongroom` command to its end. */
export function strongroom(args: string[], options?: RunOptions) {
  return launch([...STRONGROOM, ...args], options).finished;
}
