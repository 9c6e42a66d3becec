import { sizeText } from './output';

export interface Progress {
  /** Counts one file of this size: report its bytes so far, and end with `done`. */
  track(size: number): { report(bytes: number): void; done(): void };
}

/** One bar for the whole transfer, on stderr, and only if that is a terminal. */
export async function withProgress<Result>(
  sizes: number[],
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  const { SingleBar, Presets } = (await import('cli-progress')).default;
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const format = `{bar} {percentage}%  {moved} of ${sizeText(total)}  {files}/${sizes.length} files  {eta_formatted} left`;
  const bar = new SingleBar(
    { format, barsize: 24, clearOnComplete: true, linewrap: true, etaBuffer: 200 },
    Presets.shades_classic,
  );
  let [moved, files] = [0, 0];
  bar.start(total, 0, { moved: sizeText(0), files });

  function track(size: number) {
    let counted = 0;
    const report = (bytes: number) => {
      moved += bytes - counted;
      counted = bytes;
      bar.update(moved, { moved: sizeText(moved), files });
    };
    const done = () => {
      files++;
      report(size);
    };
    return { report, done };
  }
  return work({ track }).finally(() => bar.stop());
}
