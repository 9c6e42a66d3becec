import { idParams, pageOf } from '@/lib/contracts/primitives';
import { deliveryQuery, deliverySchema } from '@/lib/contracts/webhooks';
import { route } from '@/lib/server/http/routing/route';
import { listDeliveries } from '@/lib/server/history/webhooks/deliveries';

export const GET = route({
  name: 'listDeliveries',
  tag: 'Webhooks',
  summary: "List a webhook's deliveries, newest first",
  access: 'admin',
  params: idParams,
  query: deliveryQuery,
  response: pageOf(deliverySchema),
  handle: ({ context, params, query }) => listDeliveries(context, params.id, query),
});
