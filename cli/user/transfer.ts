import pLimit from 'p-limit';
import { isApiError } from '@/lib/client';
import type { Outcome } from './output';
import { withProgress } from './progress';

export interface Task {
  path: string;
  size: number;
  run(report: (bytes: number) => void): Promise<Omit<Outcome, 'path'>>;
}

export const failure = (path: string, error: unknown): Outcome => ({
  path,
  status: 'failed',
  reason: (error as Error).message,
});

/** Runs the tasks side by side. One file's failure is its own, unless it shows that the rest would fail too. */
export function transfer(tasks: Task[], parallel: number): Promise<Outcome[]> {
  let hopeless: Error | undefined;
  let unanswered = 0;
  return withProgress(
    tasks.map(({ size }) => size),
    (progress) =>
      pLimit(parallel).map(tasks, async ({ path, size, run }) => {
        if (hopeless) return failure(path, hopeless);
        const { report, done } = progress.track(size);
        try {
          const outcome = await run(report);
          unanswered = 0;
          return { path, ...outcome };
        } catch (error) {
          // A proxy may cut off one large file, so a single broken connection proves nothing.
          const isAway = isApiError(error, 'network_error', 'unavailable') && ++unanswered > parallel;
          if (isAway || isApiError(error, 'unauthenticated', 'storage_full'))
            hopeless = new Error(`Not tried. ${(error as Error).message}`);
          return failure(path, error);
        } finally {
          done();
        }
      }),
  );
}
