import { afterAll, describe, expect, test } from 'vitest';
import { fileForm, startApp } from '../../support';

const app = await startApp();
afterAll(app.close);
const user = await app.newUser();

const seeds = [
  { name: 'Report 10', created: '2024-03-01T00:00:00Z', tags: ['tax', 'draft'], properties: { year: 2024 } },
  {
    name: 'report 2',
    created: '2024-03-01T23:59:59.999Z',
    tags: ['tax'],
    properties: { year: '2024', signed: true },
  },
  { name: 'Re\u0301sume\u0301', created: '2024-03-02T10:30:00.250Z' },
  { name: 'Umowa łączna.pdf', created: '2023-12-31' },
  { name: '50%.txt', summary: 'x'.repeat(20_000) },
  { name: 'a%20b.txt', summary: 'x'.repeat(20_000) },
  { name: 'a_b;c\\d' },
  { name: 'twin' },
  { name: 'twin' },
  { name: null },
  { name: '' },
];
const ids = [];
for (const seed of seeds) ids.push((await user.post('/api/file', seed)).body.id);
const { body: first } = await user.post('/api/file', fileForm('chain.txt', 'A'));
await user.post(`/api/file/${first.id}/checkin`, fileForm('chain.txt', 'BB', { keepLock: true }));

const get = (query, path = '') => user.get(`/api/file${path}?${new URLSearchParams(query)}`);
const namesOf = async (query, path = '') => (await get(query, path)).body.map(({ name }) => name);

async function follow(path) {
  const seen = [];
  while (path) {
    const { body, headers } = await user.get(path);
    seen.push(...body.map(({ id }) => id));
    path = /<(.+)>; rel="next"/.exec(headers.get('link') ?? '')?.[1];
  }
  return seen;
}

describe('the search grammar', () => {
  test.each([
    ['name[contains]=REPORT', ['Report 10', 'report 2']],
    ['name[contains]=résumé', ['Re\u0301sume\u0301']],
    ['name[contains]=resume', ['Re\u0301sume\u0301']],
    ['name[contains]=LACZNA', ['Umowa łączna.pdf']],
    ['name[contains]=%', ['50%.txt', 'a%20b.txt']],
    ['name[contains]=％2', ['a%20b.txt']],
    ['name[contains]=a_', ['a_b;c\\d']],
    ['name[contains]=\\', ['a_b;c\\d']],
    ['name[equals]=a_b;c\\d', ['a_b;c\\d']],
    ['name[equals]=report 10', []],
    ['name[equals]=report 02', []],
    ['name[equals]=', ['']],
    ['name[contains]=report;name[notEqual]=report 2', ['Report 10']],
    ['created[equals]=2024-03-01', ['Report 10', 'report 2']],
    ['created[range]=2024-03-01,2024-03-01', ['Report 10', 'report 2']],
    ['created[range]=2024-03-02 10:30:00.250,2024-03-02T12:30:00.250+02:00', ['Re\u0301sume\u0301']],
    ['created[range]=null,2024-02-29', ['Umowa łączna.pdf']],
    ['created[range]=,2023-12-31;id[range]=1,undefined', ['Umowa łączna.pdf']],
    ['contentLength[range]=2,', ['chain.txt']],
    ['versionp[equals]=1.1', ['chain.txt']],
    [`lockOwner[equals]=${user.email}`, ['chain.txt']],
  ])('%s', async (search, names) => {
    expect(await namesOf({ search })).toEqual(names);
  });

  test('notEqual keeps the Files where the field is null', async () => {
    expect(await namesOf({ search: 'name[notEqual]=twin', limit: 100 })).toContain(null);
  });

  test('a repeated search parameter adds its clauses', async () => {
    expect(
      await namesOf([
        ['search', 'name[contains]=report'],
        ['search', 'name[contains]=2'],
      ]),
    ).toEqual(['report 2']);
  });

  test.each([
    [{ search: 'colour[equals]=red' }, 'colour'],
    [{ search: 'name[contains]=a;constructor[equals]=x' }, 'constructor'],
    [{ search: 'name[like]=a' }, 'like'],
    [{ search: 'id[equals]=seven' }, 'seven'],
    [{ search: 'id[contains]=7' }, 'id'],
    [{ search: 'created[range]=2024-13-01,' }, '2024-13-01'],
    [{ search: 'created[range]=2024-01-01' }, 'created'],
    [{ search: 'report' }, 'report'],
    [{ search: Array(33).fill('id[range]=,').join(';') }, '32'],
    [{ sort: 'tags' }, 'tags'],
    [{ sort: 'name,sideways' }, 'sideways'],
    [{ limit: 1001 }, 'limit'],
    [{ offset: -1 }, 'offset'],
    [{ cursor: 'nonsense' }, 'cursor'],
  ])('bad query %# gets a 400 that names its cause', async (query, named) => {
    expect((await get(query)).body).toMatchObject({
      status: 400,
      code: 'invalid_request',
      message: expect.stringContaining(named),
    });
  });
});

describe('filters', () => {
  test.each([
    ['tag=tax', ['Report 10', 'report 2']],
    ['tag=tax&tag=draft', ['Report 10']],
    ['property=year%3D2024', ['Report 10', 'report 2']],
    ['property=signed%3Dtrue', ['report 2']],
    ['property=signed', ['report 2']],
    ['locked=true', ['chain.txt']],
  ])('%s', async (query, names) => {
    expect(await namesOf(query)).toEqual(names);
  });

  test('tags are listed with how many documents have them', async () => {
    expect((await user.get('/api/tags')).body.items).toEqual([
      { name: 'draft', count: 1 },
      { name: 'tax', count: 2 },
    ]);
  });
});

describe('order and pages', () => {
  test('by default ten Files come in the order of their ids, and empty parameters are fine', async () => {
    expect((await get('search=&sort=')).body.map(({ id }) => id)).toEqual(ids.slice(0, 10));
  });

  test('search has every version, and findAllVersionsLatest only heads', async () => {
    const count = async (path) => (await get({ count: true, limit: 1 }, path)).headers.get('x-total-count');
    expect([await count(''), await count('/findAllVersionsLatest')]).toEqual(['13', '12']);
  });

  test('names sort as people expect, and id breaks ties', async () => {
    expect(await namesOf({ search: 'name[contains]=report', sort: 'name' })).toEqual([
      'report 2',
      'Report 10',
    ]);
    const twins = await get({ search: 'name[equals]=twin', sort: 'name,DESC' });
    expect(twins.body.map(({ id }) => id)).toEqual([ids[7], ids[8]]);
  });

  test('following the Link header gives what one long page does, in every order', async () => {
    const fields = Object.keys(first).filter(
      (name) => name !== 'tags' && name !== 'properties' && !name.startsWith('text'),
    );
    const sorts = [
      ...fields.flatMap((name) => [name, `${name},desc`]),
      'version,desc&sort=name',
      'name,desc&sort=id,desc',
    ];
    for (const sort of sorts) {
      const whole = await follow(`/api/file?sort=${sort}&limit=100`);
      expect(whole).toHaveLength(13);
      expect(await follow(`/api/file?sort=${sort}&limit=3&offset=2`), sort).toEqual(whole.slice(2));
    }
  });

  test('without a limit, findAllVersionsLatest streams every head', async () => {
    await app.sql(
      `WITH made AS (INSERT INTO documents (id, folder_id) SELECT nextval('versions_id_seq'), 0 FROM generate_series(1, 2500) RETURNING id)
       INSERT INTO versions (id, document_id, folder_id, number, created_by_id, modified_by_id) SELECT id, id, 0, '1.0', $1, $1 FROM made`,
      [user.id],
    );
    const { body } = await get({ sort: 'name,desc' }, '/findAllVersionsLatest');
    expect([body.length, new Set(body.map(({ id }) => id)).size]).toEqual([2512, 2512]);
  });
});
