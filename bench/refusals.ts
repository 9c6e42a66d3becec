import { startApp } from '@/e2e/support';
import { LIMITS } from '@/lib/contracts/limits';
import { Connection, type Call } from './load/connection';
import { jsonCall, percentile } from './load/measure';

// How long the server takes to refuse input that goes as far past a limit as a request can.

const TRIES = 5;
const BODY = LIMITS.jsonBytes - 100;
const ADDRESS = 30_000;

const many = <Item>(count: number, item: (index: number) => Item) =>
  Array.from({ length: Math.floor(count) }, (_, index) => item(index));
const create = (fields: object) => jsonCall('POST', '/api/file', fields);
const repeating = (path: string, piece: string): Call => ({
  method: 'GET',
  path: path + piece.repeat(ADDRESS / piece.length),
});
const form = (body: string, headers = {}): Call => ({
  method: 'POST',
  path: '/api/file',
  headers: { 'content-type': 'multipart/form-data; boundary=b', ...headers },
  body,
});
const FIELD = '--b\r\nContent-Disposition: form-data; name="tags"\r\n\r\nx\r\n';

const CALLS: Record<string, Call> = {
  'a JSON body of 16 MiB': create({ summary: 'x'.repeat(16 * BODY) }),
  'a name of 1 MiB': create({ name: 'x'.repeat(BODY) }),
  '250,000 tags': create({ tags: many(BODY / 4, () => 'x') }),
  '500,000 tags that are not text': create({ tags: many(BODY / 2, () => 1) }),
  '70,000 properties': create({
    properties: Object.fromEntries(many(BODY / 14, (index) => [`k${index}`, null])),
  }),
  'JSON nested 500,000 deep': { ...create({}), body: '['.repeat(BODY / 2) + ']'.repeat(BODY / 2) },
  '500,000 wrong ids in an archive': jsonCall('POST', '/api/archives', { fileIds: many(BODY / 2, () => 0) }),
  '19,000 wrong ids in an archive': jsonCall('POST', '/api/archives', { fileIds: many(19_000, () => 0) }),
  '20,000 form fields': form(`${FIELD.repeat(20_000)}--b--\r\n`),
  'a part header of 1 MiB': form(`--b\r\nX: ${'x'.repeat(BODY)}\r\n\r\n\r\n--b--\r\n`),
  '2,000 search clauses': repeating('/api/file?search=', 'id[equals]=1;'),
  '5,000 tag filters': repeating('/api/file?', 'tag=x&'),
  'a cursor of 30 kB': repeating('/api/file?cursor=', 'W1tb'),
};

const app = await startApp({ embedded: true });
try {
  const { token } = await app.newUser('editor');
  console.log('| input | status | ms |\n| --- | --- | --: |');
  for (const [name, call] of Object.entries(CALLS)) {
    const times: number[] = [];
    let status = 0;
    while (times.length < TRIES) {
      const connection = new Connection(Number(new URL(app.url).port), { authorization: `Bearer ${token}` });
      const started = performance.now();
      ({ status } = await connection.send(call));
      times.push(performance.now() - started);
      connection.close();
    }
    console.log(`| ${name} | ${status} | ${percentile(times, 0.5).toFixed(0)} |`);
    if (status < 400 || status >= 500) process.exitCode = 1;
  }
} finally {
  await app.close();
}
