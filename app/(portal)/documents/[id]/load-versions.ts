import { notFound } from 'next/navigation';
import { cache } from 'react';
import type { Chain } from '@/lib/contracts/chain';
import { id } from '@/lib/contracts/primitives';
import { listVersions } from '@/lib/server/documents/files/get-file';
import { orNotFound, pageContext } from '@/lib/server/http/pages/page-context';

export interface DocumentRoute {
  params: Promise<{ id: string }>;
}

/** The chain that any version's id belongs to, read once for a page and its title. */
export const loadVersions = cache(async (param: string): Promise<Chain> => {
  const context = await pageContext();
  return (await orNotFound(listVersions(context, id.safeParse(param).data ?? notFound()))) as Chain;
});
