import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { sharedSyncs } from './shared-syncs';

test('writers that come during a sync wait for one more, and get its outcome', async () => {
  const syncs = [];
  const sync = sharedSyncs(() => new Promise((resolve, reject) => syncs.push({ resolve, reject })));
  const outcomes = [];
  for (const writer of ['first', 'second', 'third']) {
    sync('folder').then(
      () => outcomes.push(`${writer} synced`),
      () => outcomes.push(`${writer} failed`),
    );
  }

  syncs[0].resolve();
  await turn();
  expect(outcomes).toEqual(['first synced']);
  syncs[1].reject(new Error('EIO'));
  await turn();
  expect(outcomes).toEqual(['first synced', 'second failed', 'third failed']);
  expect(syncs).toHaveLength(2);
});
