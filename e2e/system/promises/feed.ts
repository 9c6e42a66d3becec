import type { FeedPage } from '@/lib/contracts/feed';
import { NAMES } from '../office';
import { homeOf, levelOn, lineOf } from '../state';
import type { Outcome } from '../step';
import type { Promised } from './promise';

/** Each change to a document or folder reaches the feed of those who could see it. */
export const feed: Promised = ({ world, broken, checked }) => {
  const { read, staff } = world.office;
  const cursors: Record<string, string> = {};

  async function readOn(name: string): Promise<FeedPage> {
    const { status, body } = await read(
      staff[name]!.token,
      `/api/events?limit=100&after=${cursors[name] ?? 'now'}`,
    );
    if (status !== 200) throw new Error(`The feed of ${name} answered ${status}: ${body.detail}`);
    cursors[name] = body.next;
    return body;
  }

  async function check(name: string, { before, after, changed }: Outcome) {
    const { items, accessChanged } = await readOn(name);
    if (before.users[name]!.disabled) return;
    const saw = (thing: string) => levelOn(before, name, thing) > 0;
    const sees = (thing: string) => levelOn(after, name, thing) > 0;
    const told = (thing: string, type = '') =>
      items.some(
        (item) => item.type.endsWith(type) && world.labelOf(item.documentId ?? item.folderId) === thing,
      );

    for (const thing of changed) {
      const [old, document] = [before.documents[thing], after.documents[thing]];
      const hasLeft = !homeOf(after, thing) || old?.folder !== document?.folder;
      if (!sees(thing) && !(saw(thing) && hasLeft)) continue;
      checked('change');
      if (before.folders[thing]?.place === 'live' && after.folders[thing]?.place === 'trash') {
        // A folder stands for those below it, as far as the user can follow the way down.
        const line = lineOf(after, thing);
        const hiddenAt = line.findIndex((folder) => !sees(folder));
        const seen = hiddenAt < 0 ? line : line.slice(0, hiddenAt);
        if (!seen.some((folder) => told(folder, 'trashed')))
          broken('folder-trashed', `${name} is not told that ${thing} was deleted.`);
        const trash = (await read(staff[name]!.token, '/api/trash/folders')).body.items;
        if (!trash.some(({ id }: any) => line.includes(world.labelOf(id))))
          broken('folder-unlisted', `${name} cannot find ${thing} in the trash.`);
      } else if (!told(thing)) {
        broken((old ?? document) ? 'document' : 'folder', `${name} is not told of the change to ${thing}.`);
      }
    }
    for (const [label, { place, retentionDays }] of Object.entries(after.folders)) {
      const old = before.folders[label];
      if (old?.place !== 'live' || place !== 'live') continue;
      if (saw(label) !== sees(label) && !accessChanged)
        broken('access', `${name} is not told that they gained or lost sight of ${label}.`);
      if (
        saw(label) &&
        sees(label) &&
        old.retentionDays !== retentionDays &&
        !lineOf(after, label).some((one) => told(one))
      )
        broken('retention', `${name} is not told of the new period of ${label}.`);
    }
  }

  return {
    atStart: async () => void (await Promise.all(NAMES.map(readOn))),
    async afterStep(outcome) {
      if (outcome.changed.length + outcome.entries.length === 0) return;
      const active = NAMES.filter((name) => !outcome.after.users[name]!.disabled);
      await Promise.all(active.map((name) => check(name, outcome)));
    },
  };
};
