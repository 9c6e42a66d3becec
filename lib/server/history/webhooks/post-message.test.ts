import { expect, onTestFinished, test, vi } from 'vitest';
import { startReceiver } from '@/e2e/support/receiver';
import { postMessage } from './post-message';
import { MAX_ATTEMPTS, retryDelaySeconds } from './retry-delay';

vi.mock('node:dns/promises', () => ({ lookup: async () => [{ address: '127.0.0.1', family: 4 }] }));

const message = { secret: 'whsec_c2VjcmV0', id: 'msg_1', body: '{}' };

async function receiver(respond?) {
  const started = await startReceiver(respond);
  onTestFinished(started.close);
  return started;
}

test('a name that resolves to loopback at the moment of sending gets no connection', async () => {
  const { url, received } = await receiver();
  const outcome = await postMessage(
    { ...message, url: url.replace('127.0.0.1', 'hooks.invalid') },
    { allowPrivate: false },
  );
  expect(outcome.error).toContain('resolves to 127.0.0.1');
  expect(received).toEqual([]);
});

test('a silent receiver is a failed attempt, with the reason', async () => {
  const { url } = await receiver(() => {});
  expect(await postMessage({ ...message, url }, { allowPrivate: true, timeoutSeconds: 0.1 })).toEqual({
    responseStatus: null,
    error: 'No answer came within 0.1 s.',
  });
});

test('an answer that never ends counts by its status', async () => {
  const { url } = await receiver((response) => response.write('and so on'));
  expect(await postMessage({ ...message, url }, { allowPrivate: true })).toEqual({
    responseStatus: 200,
    error: null,
  });
});

test('retries grow apart, span more than a day, and end', () => {
  const delays = Array.from({ length: MAX_ATTEMPTS - 1 }, (_, index) => retryDelaySeconds(10, index + 1));
  expect(delays).toEqual(delays.toSorted((a, b) => a - b));
  expect(delays.reduce((sum, delay) => sum + delay)).toBeGreaterThan(86_400);
  expect(retryDelaySeconds(10, MAX_ATTEMPTS)).toBeNull();
  expect(retryDelaySeconds(10, 1, Infinity)).toBe(86_400);
});
