/** Generated documents: the same on every run, with word frequencies that follow Zipf's law. */

export const VOCABULARY_SIZE = 200_000;

/** Mulberry32. */
export function seededRandom(seed: number): () => number {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

const ONSETS = 'b c d f g h l m n p r s t v w br ch cl pr sh st th tr'.split(' ');
const VOWELS = 'a a e e e i i o o u ea ou'.split(' ');
const CODAS = ['', '', '', '', 'n', 'r', 's', 't', 'l', 'ng'];

/** The commonest first, and as in real languages the shortest. */
function makeVocabulary(): string[] {
  const random = seededRandom(1);
  const pick = (from: string[]) => from[Math.floor(random() * from.length)]!;
  const words = new Set<string>();
  while (words.size < VOCABULARY_SIZE) {
    const syllables = words.size < 100 ? 1 : words.size < 5000 ? 2 : 2 + Math.round(random());
    words.add(Array.from({ length: syllables }, () => pick(ONSETS) + pick(VOWELS) + pick(CODAS)).join(''));
  }
  return [...words];
}

export const vocabulary = makeVocabulary();

/** A word's chance falls with its rank. */
const drawWord = (random: () => number) => vocabulary[Math.floor(VOCABULARY_SIZE ** random()) - 1]!;

export const invoiceNumber = (id: number) => `INV-${2015 + (id % 10)}-${String(id).padStart(6, '0')}`;

export function generateDocument(id: number): { name: string; words: string[] } {
  const random = seededRandom(Math.imul(id, 0x9e3779b1));
  const draw = (length: number) => Array.from({ length }, () => drawWord(random));
  return {
    name: `${draw(3).join(' ')} ${id}.txt`,
    words: [...draw(400 + Math.floor(random() * 200)), invoiceNumber(id)],
  };
}
