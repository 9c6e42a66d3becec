import { Button, type ButtonProps } from './button';

interface PagedQuery {
  hasNextPage: boolean;
  isFetchingNextPage: boolean;
  fetchNextPage(): unknown;
}

/** Nothing once the last page is loaded. */
export function NextPageButton({ query, ...props }: ButtonProps & { query: PagedQuery }) {
  if (!query.hasNextPage) return null;
  return (
    <Button
      className="self-center"
      busy={query.isFetchingNextPage}
      onClick={() => query.fetchNextPage()}
      {...props}
    />
  );
}
