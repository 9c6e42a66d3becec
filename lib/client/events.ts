import type { FeedPage } from '@/lib/contracts/feed';
import type { CallOptions, Transport } from './transport';
import { pause } from './transport/retry';

export interface FeedOptions {
  /** The `next` of the last page, or `now`. Without it, from the beginning. */
  after?: string;
  limit?: number;
}

export function eventsApi(transport: Transport) {
  const listEvents = (query?: FeedOptions, options?: CallOptions) =>
    transport.json<FeedPage>('GET', '/events', { ...options, query });

  /** Yields each page that has news, until the signal aborts. Save a page's `next` once you have handled it. */
  async function* followEvents(
    query: FeedOptions = {},
    { signal, pollMs = 1000 }: CallOptions & { pollMs?: number } = {},
  ): AsyncGenerator<FeedPage, void> {
    try {
      for (let { after } = query; ;) {
        const page = await listEvents({ ...query, after }, { signal });
        if (page.items.length > 0 || page.accessChanged) yield page;
        after = page.next;
        if (!page.more) await pause(pollMs, signal);
      }
    } catch (error) {
      if (!signal?.aborted) throw error;
    }
  }

  return { listEvents, followEvents };
}
