import fc from 'fast-check';

export type Dice = ReturnType<typeof createDice>;

/** Choices that are drawn one at a time, so that each can depend on what the library holds by then. */
export function createDice(seed: number) {
  const draw = fc.sample(fc.gen(), { seed, numRuns: 1, unbiased: true })[0]!;
  const fraction = () => draw(fc.nat, 999_999) / 1_000_000;
  return {
    chance: (probability: number) => fraction() < probability,
    pick: <Item>(items: readonly Item[]) => items[Math.floor(fraction() * items.length)]!,
    some: <Item>(items: readonly Item[], probability: number) => items.filter(() => fraction() < probability),
    /** Undefined if nothing has any weight. */
    weighted<Item>(items: readonly Item[], weightOf: (item: Item) => number): Item | undefined {
      const weights = items.map(weightOf);
      let left = fraction() * weights.reduce((sum, weight) => sum + weight, 0);
      return items.find((_, index) => (left -= weights[index]!) < 0);
    },
  };
}
