import { idParams } from '@/lib/contracts/primitives';
import { deliverySchema } from '@/lib/contracts/webhooks';
import { route } from '@/lib/server/http/routing/route';
import { testWebhook } from '@/lib/server/history/webhooks/deliveries';

export const POST = route({
  name: 'testWebhook',
  tag: 'Webhooks',
  summary: 'Queue a test message',
  access: 'admin',
  params: idParams,
  response: deliverySchema,
  status: 202,
  handle: ({ context, params }) => testWebhook(context, params.id),
});
