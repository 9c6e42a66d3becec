import type { Dice } from '../dice';

/** Few, so that searches match and names clash. */
export const WORDS = ['salary', 'lease', 'invoice'];

export const someName = ({ pick }: Dice) => `${pick(WORDS)} ${pick(WORDS)}.txt`;

/** Now and then two uploads have the same bytes, and so share a blob. */
export const someText = ({ pick, chance }: Dice) =>
  chance(0.1) ? 'lease' : `${pick(WORDS)} ${pick(WORDS)} ${pick([...'abcdefghijklmnopqrstuvwxyz'])}`;
