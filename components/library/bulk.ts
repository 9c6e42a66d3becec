import pLimit from 'p-limit';
import { toast } from 'sonner';
import { errorMessage } from '@/components/ui/error-message';
import { displayName } from '@/components/ui/format';
import { createStore } from '@/components/ui/store';

export interface BulkReport {
  title: string;
  done: number;
  failures: { name: string; reason: string }[];
}

/** The shell shows it, so that it is seen even after the user has gone to another page. */
export const bulkReport = createStore<BulkReport | null>(null);

const AT_ONCE = 4;
const PROGRESS_EVERY_MS = 400;

/** Acts on each item, reports each that failed with its reason, and resolves to those that are done. */
export async function runBulk<Item extends { name: string | null }>(
  items: Item[],
  words: { doing: string; done: string },
  act: (item: Item) => Promise<unknown>,
): Promise<Item[]> {
  const done: Item[] = [];
  const failures: BulkReport['failures'] = [];
  let stopped = false;
  let progress: string | number | undefined;
  const timer = setInterval(() => {
    if (stopped) return;
    progress = toast.loading(`${words.doing} ${done.length + failures.length} of ${items.length}…`, {
      id: progress,
      action: { label: 'Stop', onClick: () => (stopped = true) },
    });
  }, PROGRESS_EVERY_MS);

  await pLimit(AT_ONCE).map(items, async (item) => {
    if (stopped) return;
    await act(item).then(
      () => done.push(item),
      (error: unknown) => failures.push({ name: displayName(item), reason: errorMessage(error) }),
    );
  });
  clearInterval(timer);
  if (progress !== undefined) toast.dismiss(progress);

  if (failures.length > 0) {
    const what = items.length === 1 ? 'This' : `${failures.length} of ${items.length}`;
    bulkReport.set({ title: `${what} could not be ${words.done}`, done: done.length, failures });
  }
  return done;
}
