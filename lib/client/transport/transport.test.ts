import { Readable } from 'node:stream';
import { expect, onTestFinished, test } from 'vitest';
import { startReceiver } from '@/e2e/support/receiver';
import { createClient } from '../index';

/** A server that gives these answers in turn, and the last one from then on. */
async function answering(...answers) {
  const server = await startReceiver((response) => {
    const [status, headers, body = '{}'] = answers.length > 1 ? answers.shift() : answers[0];
    response.writeHead(status, headers).end(body);
  });
  onTestFinished(server.close);
  return { ...server, client: createClient({ baseUrl: server.url, retry: { firstDelayMs: 1 } }) };
}

test("a proxy's own page becomes a typed error", async () => {
  const { client } = await answering(
    [413, {}, '<html>Too large</html>'],
    [418, {}, 'null'],
    [200, {}, '<html>'],
  );
  await expect(client.uploadFile('x')).rejects.toMatchObject({ code: 'too_large', status: 413 });
  await expect(client.getMe()).rejects.toMatchObject({ code: 'unexpected_response', status: 418 });
  await expect(client.getMe()).rejects.toThrow('not JSON');
});

test('a creation is retried under one key, and the next call has another', async () => {
  const { client, received } = await answering([502], [503], [200]);
  await client.createFile();
  await client.createFile();
  const keys = received.map(({ headers }) => headers['idempotency-key']);
  expect(keys).toEqual([keys[0], keys[0], keys[0], expect.not.stringMatching(keys[0])]);
});

test('what may have been carried out is not sent again, nor is a stream', async () => {
  const { client, received } = await answering([503]);
  const calls = [
    client.deleteFile(1),
    client.createFolder({ name: 'a' }),
    client.uploadFile(Readable.from(['x'])),
  ];
  await Promise.all(calls.map((call) => expect(call).rejects.toMatchObject({ code: 'unavailable' })));
  expect(received).toHaveLength(3);
});

test('retries end', async () => {
  const { client, received } = await answering([503]);
  await expect(client.getMe()).rejects.toMatchObject({ status: 503 });
  expect(received).toHaveLength(5);
});

test('Retry-After is waited for, unless it is too long', async () => {
  const { client } = await answering([429, { 'retry-after': '1' }], [204], [429, { 'retry-after': '900' }]);
  const started = performance.now();
  await client.deleteFile(1);
  expect(performance.now() - started).toBeGreaterThan(990);
  await expect(client.getMe()).rejects.toMatchObject({ code: 'rate_limited', retryAfter: 900 });
});

test('an abort ends the wait between tries', async () => {
  const { client, received } = await answering([503, { 'retry-after': '25' }]);
  const stop = new AbortController();
  const call = client.getMe({ signal: stop.signal });
  await expect.poll(() => received).toHaveLength(1);
  stop.abort(new Error('enough'));
  await expect(call).rejects.toThrow('enough');
  expect(received).toHaveLength(1);
});

test('a server that is not there is a network error that names the cause', async () => {
  const { client, close } = await answering([200]);
  close();
  await expect(client.getMe()).rejects.toMatchObject({
    code: 'network_error',
    message: expect.stringContaining('ECONNREFUSED'),
  });
});
