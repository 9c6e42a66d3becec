import { Webhook } from 'standardwebhooks';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { startApp } from '../../support';
import { startReceiver } from '../../support/receiver';

const app = await startApp({ env: { WEBHOOK_ALLOW_PRIVATE: 'true', WEBHOOK_RETRY_SECONDS: '1' } });
afterAll(app.close);
const { admin } = app;

const eventually = (look) => expect.poll(look, { timeout: 30_000 });
const answering = (status, headers?) => (response) => response.writeHead(status, headers).end();
const create = async (name = 'a') => (await admin.post('/api/file', { name })).body;

async function subscribe(respond?, fields = {}) {
  const receiver = await startReceiver(respond);
  const { body: webhook } = await admin.post('/api/webhooks', {
    url: `${receiver.url}/hook/s3cret`,
    ...fields,
  });
  const path = `/api/webhooks/${webhook.id}`;
  onTestFinished(async () => {
    await admin.delete(path);
    receiver.close();
  });
  const log = async (query = '') => (await admin.get(`${path}/deliveries${query}`)).body.items;
  return { receiver, received: receiver.received, webhook, path, log, last: async () => (await log())[0] };
}

test("a change arrives with a signature that the specification's own library accepts", async () => {
  const { received, webhook, last } = await subscribe();
  const file = await create('Überweisung "März" 📄');
  await eventually(last).toMatchObject({
    status: 'delivered',
    attempts: [{ responseStatus: 200, error: null }],
  });

  const [{ body, headers }] = received;
  expect(new Webhook(webhook.secret).verify(body, headers)).toMatchObject({
    type: 'document.created',
    data: { documentId: file.id, subject: file.name, actor: admin.email },
  });
  expect(() => new Webhook(webhook.secret).verify(body.replace('März', 'April'), headers)).toThrow();
  expect(headers['webhook-id']).toBe((await last()).messageId);
});

test('only the chosen types are queued, and nothing for a refused write or while switched off', async () => {
  const { path, log } = await subscribe(undefined, { types: ['document.updated'] });
  const file = await create();
  await admin.put(`/api/file/${file.id}`, { name: 'refused', revision: 99 });
  await admin.put(`/api/file/${file.id}`, { name: 'sent' });
  await admin.patch(path, { enabled: false });
  await admin.put(`/api/file/${file.id}`, { name: 'unsent' });
  expect(await log()).toMatchObject([{ subject: 'sent' }]);
  expect((await admin.post(`${path}/test`)).body.code).toBe('conflict');
});

test('a failed delivery is retried under the same id, and not before Retry-After', async () => {
  const { receiver, received, last } = await subscribe((response) => {
    receiver.respond = answering(204);
    answering(503, { 'retry-after': '2' })(response);
  });
  await create();
  await eventually(last).toMatchObject({ status: 'delivered', nextAttemptAt: null });

  const [first, second] = (await last()).attempts;
  expect([first.responseStatus, second.responseStatus]).toEqual([503, 204]);
  expect(Date.parse(second.at) - Date.parse(first.at)).toBeGreaterThanOrEqual(1999);
  expect(received[1].headers['webhook-id']).toBe(received[0].headers['webhook-id']);
});

test('a delivery is given up after its last attempt, and can be sent again', async () => {
  const { receiver, path, webhook, log, last } = await subscribe(answering(500, { 'retry-after': '600' }));
  await create();
  await eventually(async () => (await last()).attempts).toHaveLength(1);
  await app.sql('UPDATE webhook_deliveries SET attempts = 9, due_at = now() WHERE webhook_id = $1', [
    webhook.id,
  ]);
  await eventually(() => log('?status=failed')).toHaveLength(1);
  expect((await admin.get(path)).body).toMatchObject({ pending: 0, failed: 1 });

  receiver.respond = answering(200);
  expect((await admin.post(`${path}/deliveries/${(await last()).id}/resend`)).status).toBe(202);
  await eventually(last).toMatchObject({ status: 'delivered', attempts: [{}, {}, { error: null }] });
  expect((await admin.post(`${path}/deliveries/999999/resend`)).status).toBe(404);
});

test('a redirect is not followed', async () => {
  const { received, last } = await subscribe(answering(307, { location: '/elsewhere' }));
  await create();
  await eventually(async () => (await last()).attempts[0]?.error).toContain('Redirects are not followed');
  expect(received.map(({ path }) => path)).not.toContain('/elsewhere');
});

test('a receiver that answers 410 is switched off', async () => {
  const { path } = await subscribe(answering(410));
  await create();
  await eventually(async () => (await admin.get(path)).body.enabled).toBe(false);
});

test('a receiver that never answers does not hold up another', async () => {
  const silent = await subscribe(() => {});
  const prompt = await subscribe();
  for (let count = 0; count < 20; count++) await create();
  await eventually(() => prompt.received.length).toBe(20);
  expect(silent.received.length).toBeLessThan(20);
});

test('a delivery under way when the server is killed is made after the restart', async () => {
  const { receiver, received, last } = await subscribe(() => {});
  await create();
  await eventually(() => received.length).toBe(1);
  await app.kill();
  receiver.respond = answering(200);
  await app.restart();
  await eventually(last).toMatchObject({ status: 'delivered' });
});

test('a secret is shown once, can be replaced, and stays out of the audit log', async () => {
  const { received, webhook, path } = await subscribe();
  const { secret } = (await admin.post(`${path}/secret`)).body;
  await admin.post(`${path}/test`);
  await eventually(() => received.length).toBe(1);

  const [{ body, headers }] = received;
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type: 'webhook.test', data: null });
  expect(() => new Webhook(webhook.secret).verify(body, headers)).toThrow();
  const audit = await app.sql("SELECT * FROM events WHERE type LIKE 'webhook.%'");
  expect(audit.length).toBeGreaterThan(1);
  expect(JSON.stringify([audit, (await admin.get('/api/webhooks')).body])).not.toContain('whsec_');
  expect(JSON.stringify(audit) + app.output()).not.toContain('s3cret');
});

test('old deliveries leave the log unless they still wait', async () => {
  const { webhook, log } = await subscribe(undefined, { enabled: false });
  await app.sql(
    `INSERT INTO webhook_deliveries (webhook_id, status, created_at)
    VALUES ($1, 'delivered', now() - interval '31 days'), ($1, 'pending', now() - interval '31 days'), ($1, 'failed', now())`,
    [webhook.id],
  );
  await app.runJob('expire-deliveries');
  expect((await log()).map(({ status }) => status)).toEqual(['failed', 'pending']);
});

test('only admins manage webhooks, and bad input names its field', async () => {
  const editor = await app.newUser('editor');
  expect((await editor.get('/api/webhooks')).status).toBe(403);
  for (const url of ['', 'file:///tmp/x', 'not an address', 'http://'])
    expect((await admin.post('/api/webhooks', { url })).body).toMatchObject({ status: 400, field: 'url' });
});

test('without the setting, a loopback target is refused when saved and when sent to', async () => {
  const { receiver, received, last } = await subscribe();
  await app.restart({ WEBHOOK_ALLOW_PRIVATE: 'false' });
  const { body: refusal } = await admin.post('/api/webhooks', { url: receiver.url });
  expect(refusal).toMatchObject({ status: 400, detail: expect.stringContaining('WEBHOOK_ALLOW_PRIVATE') });

  await create();
  await eventually(async () => (await last()).attempts[0]?.error).toContain('WEBHOOK_ALLOW_PRIVATE');
  expect(received).toEqual([]);
});
