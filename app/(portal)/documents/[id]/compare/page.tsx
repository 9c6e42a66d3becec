import type { Metadata } from 'next';
import { ComparePage } from '@/components/compare/compare-page';
import { loadVersions, type DocumentRoute } from '../load-versions';

export const metadata: Metadata = { title: 'Compare versions' };

export default async function Page({ params }: DocumentRoute) {
  return <ComparePage versions={await loadVersions((await params).id)} />;
}
