import type { Metadata } from 'next';
import { ApiReference } from '@/components/api-reference/api-reference';
import { pageContext } from '@/lib/server/http/pages/page-context';

export const metadata: Metadata = { title: 'API reference' };

export default async function ApiReferencePage() {
  return <ApiReference origin={(await pageContext()).origin} />;
}
