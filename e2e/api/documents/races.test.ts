import { afterAll, expect, test } from 'vitest';
import { fileForm, startApp } from '../../support';

const app = await startApp({ env: { DATABASE_POOL_SIZE: '4' } });
afterAll(app.close);
const users = await Promise.all(Array.from({ length: 6 }, () => app.newUser()));
const [user] = users;

const create = async () => (await user.post('/api/file', fileForm('a.txt', 'A'))).body.id;
const times = (count, call) =>
  Promise.all(Array.from({ length: count }, (_, index) => call(users[index % users.length], index)));

function outcomes(answers) {
  const counts = {};
  for (const { status, body } of answers)
    counts[status < 300 ? 'won' : body.code] = (counts[status < 300 ? 'won' : body.code] ?? 0) + 1;
  return counts;
}

test('a race for one lock has exactly one winner', async () => {
  for (let round = 0; round < 10; round++) {
    const id = await create();
    expect(outcomes(await times(6, (racer) => racer.put(`/api/file/${id}/lock`)))).toEqual({
      won: 1,
      locked: 5,
    });
  }
});

test('a race for one revision has exactly one winner', async () => {
  const id = await create();
  const updates = await times(20, (racer, index) =>
    racer.put(`/api/file/${id}`, { name: `n${index}`, revision: 0 }),
  );
  expect(outcomes(updates)).toEqual({ won: 1, stale_revision: 19 });
  const uploads = await times(20, (racer, index) =>
    racer.put(`/api/file/content/${id}`, { body: `c${index}`, headers: { 'if-match': '"1"' } }),
  );
  expect(outcomes(uploads)).toEqual({ won: 1, precondition_failed: 19 });
});

test('a race for one head has exactly one winner', async () => {
  const id = await create();
  const checkIns = await times(20, (racer, index) =>
    racer.post(`/api/file/${id}/checkin`, fileForm('a.txt', `v${index}`)),
  );
  expect(outcomes(checkIns)).toEqual({ won: 1, not_head: 19 });

  const winner = checkIns.findIndex(({ status }) => status === 200);
  const headId = checkIns[winner].body.id;
  expect((await user.get(`/api/file/content/${headId}`)).body).toBe(`v${winner}`);
  await user.put(`/api/file/${headId}/lock`);
  expect(outcomes(await times(20, () => user.put(`/api/file/${headId}/version`)))).toEqual({
    won: 1,
    not_head: 19,
  });
  expect((await user.get(`/api/file/${id}/findAllVersions`)).body).toHaveLength(3);
});

test('200 writers on one document all get through a pool of four, and none is lost', async () => {
  const id = await create();
  const answers = await times(200, (writer, index) =>
    index % 2
      ? writer.put(`/api/file/${id}`, { summary: `s${index}` })
      : writer.put(`/api/file/content/${id}`, `c${index}`),
  );
  expect(outcomes(answers)).toEqual({ won: 200 });
  expect((await user.get(`/api/file/${id}`)).body.revision).toBe(200);
});

test('200 uploads of the same bytes all succeed, and store them once', async () => {
  const answers = await times(200, (writer) =>
    writer.post('/api/file', fileForm('same.txt', 'the same bytes')),
  );
  expect(outcomes(answers)).toEqual({ won: 200 });
  expect(await app.sql('SELECT id FROM blobs WHERE sha256 = $1', [answers[0].body.sha256])).toHaveLength(1);
  expect(await app.sql('SELECT * FROM loose_objects')).toEqual([]);
  expect((await user.get(`/api/file/content/${answers[199].body.id}`)).body).toBe('the same bytes');
});
