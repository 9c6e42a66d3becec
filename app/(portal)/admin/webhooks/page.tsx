import type { Metadata } from 'next';
import { WebhooksPage } from '@/components/admin/webhooks/webhooks-page';
import { CHANGE_TYPES } from '@/lib/contracts/events';
import { adminPageContext } from '@/lib/server/http/pages/page-context';
import { listWebhooks } from '@/lib/server/history/webhooks/webhooks';

export const metadata: Metadata = { title: 'Webhooks' };

export default async function Webhooks() {
  return <WebhooksPage initial={await listWebhooks(await adminPageContext())} changeTypes={CHANGE_TYPES} />;
}
