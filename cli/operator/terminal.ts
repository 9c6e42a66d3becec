import { SingleBar } from 'cli-progress';
import { formatBytes } from '@/lib/contracts/format';
import type { Affected, Observer } from '@/lib/server/maintenance/integrity/observer';
import { printable } from '../printable';

/** Finished, but something needs the operator's attention. An error that stops a verb is 1. */
export const NEEDS_ATTENTION = 2;

const STYLE = {
  format: '{step} {bar} {percentage}%  {value} of {total}  {eta_formatted} left',
  barCompleteChar: '█',
  barIncompleteChar: '░',
  barsize: 20,
  etaBuffer: 5000,
  clearOnComplete: true,
  // Turning wrapping off would leave the terminal so after a Ctrl-C.
  linewrap: true,
};

function describe({ documentId, name, part, trashed }: Affected): string {
  return `  document ${documentId}${name ? ` "${name}"` : ''}, ${part}${trashed ? ', in the trash' : ''}`;
}

/** Findings go to stdout. Progress goes to stderr, and only if that is a terminal. */
export async function withObserver<Result>(work: (observer: Observer) => Promise<Result>): Promise<Result> {
  let bar: SingleBar | undefined;
  let done = 0;
  try {
    return await work({
      begin(step, total, unit) {
        bar?.stop();
        const formatValue = (value: number, _options: unknown, field: string) =>
          unit === 'bytes' && (field === 'value' || field === 'total') ? formatBytes(value) : String(value);
        bar = process.stderr.isTTY ? new SingleBar({ ...STYLE, formatValue }) : undefined;
        bar?.start(total, (done = 0), { step });
      },
      advance(amount) {
        done += amount;
        // Some totals are estimates.
        if (bar && done > bar.getTotal()) bar.setTotal(done);
        bar?.update(done);
      },
      found({ problem, affected }) {
        if (bar) process.stderr.write('\r\x1b[K');
        for (const line of [problem, ...affected.map(describe)]) console.log(printable(line));
      },
    });
  } finally {
    bar?.stop();
  }
}
