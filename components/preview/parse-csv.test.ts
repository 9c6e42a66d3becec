import { expect, test } from 'vitest';
import { parseCsv } from './parse-csv';

const TABLE = [
  ['Item', 'Price'],
  ['Tea, green', '1,50'],
  ['Two\nlines', '12,00'],
];

test.each([
  ['commas', 'Item,Price\n"Tea, green","1,50"\n"Two\nlines","12,00"\n'],
  ['semicolons and decimal commas', 'Item;Price\r\nTea, green;1,50\r\n"Two\r\nlines";12,00\r\n'],
  ['tabs and old Mac line ends', 'Item\tPrice\rTea, green\t1,50\r"Two\rlines"\t12,00'],
  ["Excel's sep= line", 'sep=:\nItem:Price\nTea, green:1,50\n"Two\nlines":12,00'],
  ['empty rows', '\nItem;Price\n;\nTea, green;1,50\n\n"Two\nlines";12,00\n;\n'],
])('a file with %s gives the same table', (_, text) => {
  expect(parseCsv(text, 100)).toEqual({ titles: [], rows: TABLE, hasMore: false });
});

test('a title above the header is not taken for the header', () => {
  const { titles, rows } = parseCsv('Prices 2026\n\nItem;Price\nTea;2', 100);
  expect([titles, rows[0]]).toEqual([['Prices 2026'], ['Item', 'Price']]);
});

test('a single column keeps all its rows', () => {
  expect(parseCsv('Name\nAda\nGrace', 100).rows).toEqual([['Name'], ['Ada'], ['Grace']]);
});

test('rows beyond the limit are reported, and a file that just fits is not', () => {
  expect(parseCsv('a,b\n1,2\n3,4', 2)).toMatchObject({ rows: { length: 2 }, hasMore: true });
  expect(parseCsv('a,b\n1,2\n', 2)).toMatchObject({ rows: { length: 2 }, hasMore: false });
});
