// The index holds hashes, which are small and quick to compare. Every candidate is then checked
// against its words, so a collision costs time and never gives a wrong result.

/** The shortest part of a word that is looked for inside other words. */
export const MIN_PART_LENGTH = 3;

/** Few enough to keep the index small, and enough that a passage holds under one in a hundred. */
const PAIR_BUCKETS = 2 ** 18;

/** FNV-1a, to 31 bits. */
export function wordKey(word: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < word.length; index++)
    hash = Math.imul(hash ^ word.charCodeAt(index), 0x01000193);
  return hash >>> 1;
}

/**
 * Stands for two words that adjoin, which is what keeps a phrase of common words quick. Only the
 * letters at the joint count, so it also serves where the outer ends of the words are left open.
 */
export function pairKey(left: string, right: string): number {
  const joint = `${left.slice(-MIN_PART_LENGTH)} ${right.slice(0, MIN_PART_LENGTH)}`;
  return -1 - ((wordKey(joint) >>> 7) % PAIR_BUCKETS);
}

export function keysOf(words: string[]): number[] {
  const keys = new Set(words.map(wordKey));
  for (let index = 1; index < words.length; index++) keys.add(pairKey(words[index - 1]!, words[index]!));
  return [...keys];
}
