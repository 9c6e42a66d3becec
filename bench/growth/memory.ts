import { readFileSync, rmSync } from 'node:fs';
import { launch, STRONGROOM, type App, type User } from '@/e2e/support';

/** The most that the process holds in memory while `work` runs, in MiB. */
async function peakDuring(pid: number, work: Promise<unknown>): Promise<number> {
  let peak = 0;
  const sample = setInterval(() => {
    try {
      peak = Math.max(
        peak,
        Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024,
      );
    } catch {
      // It has just ended.
    }
  }, 50);
  await work.finally(() => clearInterval(sample));
  return peak;
}

async function streamHeads(app: App, user: User): Promise<void> {
  const response = await fetch(`${app.url}/api/file/findAllVersionsLatest`, {
    headers: { authorization: `Bearer ${user.token}` },
  });
  if (!response.ok) throw new Error(`Streaming answered ${response.status}.`);
  await response.body?.pipeTo(new WritableStream());
}

function peakOfVerb(app: App, args: string[]): Promise<number> {
  const { child, finished } = launch([...STRONGROOM, ...args], { env: app.env });
  const succeeded = finished.then(({ code, stderr }) =>
    code === 0 ? null : Promise.reject(new Error(stderr)),
  );
  return peakDuring(child.pid ?? 0, succeeded);
}

export async function peaksOf(app: App, user: User): Promise<Record<string, number>> {
  const backup = `${app.dataDir}-backup`;
  try {
    return {
      'the server, streaming every head': await peakDuring(app.pid, streamHeads(app, user)),
      '`verify`': await peakOfVerb(app, ['verify']),
      '`backup`': await peakOfVerb(app, ['backup', backup]),
    };
  } finally {
    rmSync(backup, { recursive: true, force: true });
  }
}
