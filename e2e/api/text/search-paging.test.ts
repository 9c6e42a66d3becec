import { afterAll, expect, test } from 'vitest';
import { generateDocument, vocabulary } from '@/bench/search/corpus';
import { readerEmail, seed } from '@/bench/search/seed';
import { ADMIN, startApp } from '../../support';
import { search } from '../support/searching';

const COUNT = 2400;
const app = await startApp();
afterAll(app.close);
await seed(app, COUNT);
const reader = await app.signIn(readerEmail(90), ADMIN.password);

const visible = Array.from({ length: COUNT }, (_, index) => index + 1)
  .filter((id) => id % 100 < 90)
  .map((id) => {
    const { name, words } = generateDocument(id);
    return { id, name, text: ` ${name} | ${words.join(' ')} ` };
  });

async function allHits(q: string): Promise<number[]> {
  const ids = [];
  for (let cursor = ''; ;) {
    const { items, next } = await search(reader, q, { limit: 97, cursor });
    ids.push(...items.map(({ file }: any) => file.id));
    if (!next) return ids;
    cursor = next;
  }
}

const [common, usual, middling, rare] = [0, 150, 900, 30_000].map((from) =>
  vocabulary.slice(from).find((word) => word.length > 3 && visible.some(({ text }) => text.includes(word))),
) as [string, string, string, string];
const [first, second] = vocabulary;

test.each<[string, (text: string) => boolean]>([
  [common, (text) => text.includes(common)],
  [rare, (text) => text.includes(rare)],
  [middling.slice(1), (text) => text.includes(middling.slice(1))],
  [`${usual} ${middling}`, (text) => text.includes(usual) && text.includes(middling)],
  [`${common} -${usual}`, (text) => text.includes(common) && !text.includes(` ${usual} `)],
  [`"${first} ${second} ${first}"`, (text) => text.includes(` ${first} ${second} ${first} `)],
])('paging through %s reaches every match, and each once', async (q, matches) => {
  const expected = visible.filter(({ text }) => matches(text)).map(({ id }) => id);
  expect(expected).not.toEqual([]);
  expect((await allHits(q)).sort((a, b) => a - b)).toEqual(expected);
});

test('every match by name comes before any match by text, however old it is', async () => {
  const named = visible.filter(({ name }) => name.includes(usual)).map(({ id }) => id);
  expect(named).not.toEqual([]);
  expect((await allHits(usual)).slice(0, named.length).sort((a, b) => a - b)).toEqual(named);
});
