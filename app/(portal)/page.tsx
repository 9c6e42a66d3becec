import { cookies } from 'next/headers';
import { Library } from '@/components/library/library';
import { LAYOUT_COOKIE, listQueryOf, parseLocation, titleOf } from '@/components/library/location';
import { FirstView } from '@/components/shell/first-view';
import { keys } from '@/lib/client/hooks/keys';
import { listingPage } from '@/lib/client/hooks/listing-page';
import { fileListQuery } from '@/lib/contracts/files';
import { pageContext } from '@/lib/server/http/pages/page-context';
import { getFolder } from '@/lib/server/library/folders/get-folder';
import { listFiles } from '@/lib/server/library/listing/list-files';

type SearchParams = Promise<Record<string, string | string[] | undefined>>;

async function locationOf(searchParams: SearchParams) {
  const pairs = Object.entries(await searchParams).flatMap(([name, values = []]) =>
    [values].flat().map((value) => [name, value]),
  );
  return parseLocation(new URLSearchParams(pairs));
}

export async function generateMetadata({ searchParams }: { searchParams: SearchParams }) {
  const [context, location] = [await pageContext(), await locationOf(searchParams)];
  const folder = location.folderId
    ? await getFolder(context, location.folderId).catch(() => undefined)
    : undefined;
  return { title: titleOf(location, folder) };
}

export default async function LibraryPage({ searchParams }: { searchParams: SearchParams }) {
  const context = await pageContext();
  const query = listingPage(listQueryOf(await locationOf(searchParams), context.actor.email), 0);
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
