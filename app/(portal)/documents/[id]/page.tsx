import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import { DocumentPage } from '@/components/document/document-page';
import { documentHref } from '@/components/document/paths';
import { displayName } from '@/components/ui/format';
import { headOf } from '@/lib/contracts/chain';
import { loadVersions, type DocumentRoute } from './load-versions';

export async function generateMetadata({ params }: DocumentRoute): Promise<Metadata> {
  return { title: displayName(headOf(await loadVersions((await params).id))) };
}

export default async function Page({ params }: DocumentRoute) {
  const { id } = await params;
  const versions = await loadVersions(id);
  const { documentId } = headOf(versions);
  const named = versions.find((version) => version.id === Number(id));
  if (named && named.id !== documentId) redirect(documentHref(named));

  return <DocumentPage key={documentId} versions={versions} />;
}
