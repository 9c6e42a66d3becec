import { idParams } from '@/lib/contracts/primitives';
import { updateWebhookSchema, webhookSchema } from '@/lib/contracts/webhooks';
import { route } from '@/lib/server/http/routing/route';
import { deleteWebhook, getWebhook, updateWebhook } from '@/lib/server/history/webhooks/webhooks';

export const GET = route({
  name: 'getWebhook',
  tag: 'Webhooks',
  summary: 'Read a webhook',
  access: 'admin',
  params: idParams,
  response: webhookSchema,
  handle: ({ context, params }) => getWebhook(context, params.id),
});

export const PATCH = route({
  name: 'updateWebhook',
  tag: 'Webhooks',
  summary: 'Change a webhook, or switch it on or off',
  access: 'admin',
  params: idParams,
  body: updateWebhookSchema,
  response: webhookSchema,
  handle: ({ context, params, body }) => updateWebhook(context, params.id, body),
});

export const DELETE = route({
  name: 'deleteWebhook',
  tag: 'Webhooks',
  summary: 'Delete a webhook with its deliveries',
  access: 'admin',
  params: idParams,
  handle: ({ context, params }) => deleteWebhook(context, params.id),
});
