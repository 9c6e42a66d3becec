import { deliveryParams, deliverySchema } from '@/lib/contracts/webhooks';
import { route } from '@/lib/server/http/routing/route';
import { resendDelivery } from '@/lib/server/history/webhooks/deliveries';

export const POST = route({
  name: 'resendDelivery',
  tag: 'Webhooks',
  summary: 'Send a delivery again',
  access: 'admin',
  params: deliveryParams,
  response: deliverySchema,
  status: 202,
  handle: ({ context, params }) => resendDelivery(context, params.id, params.deliveryId),
});
