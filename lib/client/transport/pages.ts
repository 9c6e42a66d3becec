import type { Page } from '@/lib/contracts/primitives';

export interface PageOptions {
  limit?: number;
  /** The `next` of the page before. */
  cursor?: string | null;
}

/** The items of every page. A page is fetched only when the loop reaches it. */
export async function* iterate<Item>(
  fetchPage: (cursor: string | undefined) => Promise<Page<Item>>,
): AsyncGenerator<Item, void> {
  let cursor: string | undefined;
  do {
    const page = await fetchPage(cursor);
    yield* page.items;
    cursor = page.next ?? undefined;
  } while (cursor);
}
