import { cookies } from 'next/headers';
import { Library } from '@/components/library/library';
import { LAYOUT_COOKIE, listQueryOf, parseLocation } from '@/components/library/location';
import { FirstView } from '@/components/shell/first-view';
import { keys } from '@/lib/client/hooks/keys';
import { listingPage } from '@/lib/client/hooks/listing-page';
import { fileListQuery } from '@/lib/contracts/files';
import { pageContext } from '@/lib/server/accounts/page-context';
import { listFiles } from '@/lib/server/listing/list-files';

type SearchParams = Promise<Record<string, string | string[] | undefined>>;

export default async function LibraryPage({ searchParams }: { searchParams: SearchParams }) {
  const context = await pageContext();
  const pairs = Object.entries(await searchParams).flatMap(([name, values = []]) =>
    [values].flat().map((value) => [name, value]),
  );
  const query = listingPage(listQueryOf(parseLocation(new URLSearchParams(pairs)), context.actor.email), 0);
  // For a filter that is not valid the browser asks the API, and shows its reason.
  const valid = fileListQuery.safeParse(query).data;
  const page = valid && (await listFiles(context, 'heads', valid));
  const layout = (await cookies()).get(LAYOUT_COOKIE)?.value === 'grid' ? 'grid' : 'table';
  return (
    <FirstView data={page ? [[keys.list(query), page]] : []}>
      <Library initialLayout={layout} />
    </FirstView>
  );
}
