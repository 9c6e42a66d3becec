import { createHash } from 'node:crypto';

export type Random = ReturnType<typeof createRandom>;

/** The same choices for the same name. Each client has its own, since the order in which they draw is not fixed. */
export function createRandom(name: string) {
  let draws = 0;
  const fraction = () => createHash('sha256').update(`${name} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
  const between = (least: number, most: number) => least + Math.floor(fraction() * (most - least + 1));
  return {
    between,
    chance: (probability: number) => fraction() < probability,
    pick: <Item>(items: readonly Item[]) => items[between(0, items.length - 1)]!,
    shuffle: <Item>(items: readonly Item[]) =>
      items
        .map((item) => ({ item, place: fraction() }))
        .sort((one, other) => one.place - other.place)
        .map(({ item }) => item),
  };
}
