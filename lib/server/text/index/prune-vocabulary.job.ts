import { readSharedValue, writeSharedValue } from '@/lib/server/platform/database/shared-values';
import { giveWay } from '@/lib/server/platform/give-way';
import type { Job } from '@/lib/server/platform/jobs/job';
import { countDeletedPassages, deleteUnusedWords, findWordsAfter } from './passages.sql';

const DELETED_AT_LAST_RUN = 'passages-deleted';

/** Removes the words that no passage has any more, so that a purged document leaves none behind. */
export const job: Job = {
  name: 'prune-vocabulary',
  schedule: '40 3 * * *',
  async run({ db }, signal) {
    // Unless this has changed, no word can have lost its last passage.
    const deleted = String(await countDeletedPassages(db));
    if (deleted === ((await readSharedValue(db, DELETED_AT_LAST_RUN)) ?? '0')) return;

    for (let after = ''; !signal.aborted; await giveWay(signal)) {
      const words = await findWordsAfter(db, after);
      if (words.length === 0) return writeSharedValue(db, DELETED_AT_LAST_RUN, deleted);
      after = words.at(-1)!.word;
      const unused = words.filter(({ used }) => !used).map(({ word }) => word);
      if (unused.length > 0) await db.transaction((tx) => deleteUnusedWords(tx, unused));
    }
  },
};
