import { expect, test } from 'vitest';
import { LIMITS } from '@/lib/contracts/limits';
import { fileForm, sharedApp } from '../../support';

const app = await sharedApp();
const { admin } = app;

const letters = (count) => 'x'.repeat(count);
const distinct = (count) => Array.from({ length: count }, (_, index) => `k${index}`);
const create = (fields) => admin.post('/api/file', fields);
const list = (query) => admin.get(`/api/file?${query}`);
const repeated = (pair, count) => Array(count).fill(pair).join('&');
const newId = async () => (await create({})).body.id;

/** For each limit: a request that has `n` of what it limits, and a word that the refusal must have. */
const CASES = {
  jsonBytes: [
    (n) => admin.post('/api/file', { body: '{}'.padEnd(n), headers: { 'content-type': 'application/json' } }),
    'JSON body',
  ],
  // The object and its array are two of them.
  jsonValues: [(n) => create({ ignored: Array(n - 2).fill(0) }), 'values'],
  nameLength: [(n) => admin.post('/api/file', fileForm(letters(n), 'text')), 'filename'],
  summaryLength: [(n) => create({ summary: letters(n) }), 'summary'],
  versionNumberLength: [
    async (n) => admin.post(`/api/file/${await newId()}/checkin`, fileForm('a', 'a', { number: letters(n) })),
    'number',
  ],
  tags: [(n) => create({ tags: distinct(n) }), 'tags'],
  tagLength: [(n) => create({ tags: [letters(n)] }), 'tags'],
  properties: [
    (n) => create({ properties: Object.fromEntries(distinct(n).map((key) => [key, 1])) }),
    'properties',
  ],
  propertyNameLength: [(n) => create({ properties: { [letters(n)]: 1 } }), 'properties'],
  propertyValueLength: [(n) => create({ properties: { note: letters(n) } }), 'properties.note'],
  searchClauses: [(n) => list(repeated('search=name[contains]=a', n)), 'search'],
  sortKeys: [(n) => list(repeated('sort=name', n)), 'sort'],
  pageSize: [(n) => list(`limit=${n}`), 'limit'],
  folderDepth: [
    async (n) => {
      let answer;
      for (let depth = 0; depth < n; depth++)
        answer = await admin.post('/api/folders', { name: `${n} deep`, parentId: answer?.body.id });
      return answer;
    },
    'deep',
  ],
  lockSeconds: [async (n) => admin.put(`/api/file/${await newId()}/lock?ttl=${n}`), 'ttl'],
  id: [(n) => list(`offset=${n}`), 'offset'],
};

test.each(Object.entries(LIMITS))('%s takes %i, and refuses one more by name', async (name, limit) => {
  const [send, word] = CASES[name];
  expect((await send(limit)).status).toBeLessThan(300);
  const { status, body } = await send(limit + 1);
  expect(status).toBe(name === 'jsonBytes' ? 413 : 400);
  expect(body.detail).toContain(word);
});

test('a property that JavaScript would drop is refused instead', async () => {
  const body = '{"properties": {"__proto__": "lost", "kept": 1}}';
  const answer = await admin.post('/api/file', { body, headers: { 'content-type': 'application/json' } });
  expect([answer.status, answer.body.detail]).toEqual([400, expect.stringContaining('__proto__')]);
});
