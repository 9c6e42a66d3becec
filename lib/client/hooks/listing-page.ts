export const PAGE_SIZE = 100;

/** One page of a list, as the server's first view and the browser both ask for it. */
export function listingPage<Query extends object>(query: Query, page: number) {
  return { ...query, limit: PAGE_SIZE, offset: page * PAGE_SIZE, count: page === 0 };
}
