import { idParams } from '@/lib/contracts/primitives';
import { webhookWithSecretSchema } from '@/lib/contracts/webhooks';
import { route } from '@/lib/server/http/routing/route';
import { replaceWebhookSecret } from '@/lib/server/history/webhooks/webhooks';

export const POST = route({
  name: 'replaceWebhookSecret',
  tag: 'Webhooks',
  summary: "Replace a webhook's secret",
  access: 'admin',
  params: idParams,
  response: webhookWithSecretSchema,
  handle: ({ context, params }) => replaceWebhookSecret(context, params.id),
});
