import { afterAll, describe, expect, test } from 'vitest';
import { ADMIN, basic, startApp } from '../../support';

const METRICS_TOKEN = 'for-the-scraper-only';
const app = await startApp({ env: { METRICS_TOKEN } });
afterAll(app.close);

const logged = () =>
  app
    .output()
    .split('\n')
    .slice(0, -1)
    .filter((line) => !line.startsWith('Strongroom is ready'))
    .map((line) => JSON.parse(line));

describe('metrics', () => {
  test('are for the metrics token and for admins alone', async () => {
    const callers = [
      app.withToken(METRICS_TOKEN),
      app.admin,
      await app.newUser(),
      app.withToken('guess'),
      app.anonymous,
    ];
    const answers = await Promise.all(callers.map((caller) => caller.get('/api/metrics')));
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 403, 401, 401]);
  });

  test('the metrics token opens nothing else', async () => {
    expect((await app.withToken(METRICS_TOKEN).get('/api/file')).status).toBe(401);
  });

  test("count requests by the route's pattern, never by the path", async () => {
    for (const path of ['/api/file/900001', '/api/file/900002', '/api/made-up']) await app.admin.get(path);
    const { body, headers } = await app.admin.get('/api/metrics');
    expect(headers.get('content-type')).toContain('text/plain; version=0.0.4');
    expect(body).toContain('_seconds_count{method="GET",route="/api/file/[id]",status="404"} 2\n');
    expect(body).not.toContain('made-up');
    expect(body).toContain('strongroom_database_up 1\n');
    expect(body).toMatch(/^process_resident_memory_bytes \d+/m);
  });
});

describe('the log', () => {
  test('has a JSON line for a request, under the id that its caller was given', async () => {
    const { headers } = await app.admin.get('/api/me');
    const requestId = headers.get('x-request-id');
    await expect
      .poll(() => logged().find((line) => line.requestId === requestId))
      .toMatchObject({ level: 'info', method: 'GET', route: '/api/me', status: 200, userId: app.admin.id });
  });

  test('holds no password, token, secret or search term', async () => {
    await app.anonymous.post(
      '/api/tokens',
      { name: 'x' },
      { headers: { authorization: basic(ADMIN.email, 'mistyped-pass') } },
    );
    const { headers } = await app.admin.get('/api/file?search=name[contains]=redundancies');
    await expect.poll(app.output).toContain(headers.get('x-request-id'));

    const [{ value: secret }] = await app.sql(
      "SELECT value FROM shared_values WHERE name = 'session_secret'",
    );
    for (const word of [
      ADMIN.password,
      'mistyped-pass',
      app.admin.token,
      METRICS_TOKEN,
      secret,
      'redundancies',
    ]) {
      expect(app.output()).not.toContain(word);
    }
  });
});
