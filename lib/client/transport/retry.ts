import type { ApiError } from './api-error';

export interface RetryPolicy {
  /** How often a call is tried again; 0 turns retries off. By default 4. */
  retries?: number;
  /** The first wait, which then doubles. By default 250. */
  firstDelayMs?: number;
  /** A call fails at once if `Retry-After` asks for more than this. By default 30,000. */
  maxDelayMs?: number;
}

const PASSING_FAULTS = new Set(['network_error', 'unavailable']);

/** How long to wait before trying again, or undefined to give up. */
export function retryDelay(
  error: ApiError,
  { failures, repeatable }: { failures: number; repeatable: boolean },
  { retries = 4, firstDelayMs = 250, maxDelayMs = 30_000 }: RetryPolicy = {},
): number | undefined {
  // A rate-limited request was not carried out. After the other faults nobody knows.
  const safe = error.code === 'rate_limited' || (repeatable && PASSING_FAULTS.has(error.code));
  const asked = (error.retryAfter ?? 0) * 1000;
  if (!safe || failures > retries || asked > maxDelayMs) return undefined;
  const backOff = Math.min(maxDelayMs, firstDelayMs * 2 ** (failures - 1));
  return Math.max(asked, backOff * (0.5 + Math.random() / 2));
}

export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = () => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', abort);
      resolve();
    }, milliseconds);
    signal?.addEventListener('abort', abort, { once: true });
  });
}
