import { listOf } from '@/lib/contracts/primitives';
import { createWebhookSchema, webhookSchema, webhookWithSecretSchema } from '@/lib/contracts/webhooks';
import { route } from '@/lib/server/http/routing/route';
import { createWebhook, listWebhooks } from '@/lib/server/history/webhooks/webhooks';

export const GET = route({
  name: 'listWebhooks',
  tag: 'Webhooks',
  summary: 'List webhooks',
  access: 'admin',
  response: listOf(webhookSchema),
  handle: ({ context }) => listWebhooks(context),
});

export const POST = route({
  name: 'createWebhook',
  tag: 'Webhooks',
  summary: 'Create a webhook',
  access: 'admin',
  body: createWebhookSchema,
  response: webhookWithSecretSchema,
  status: 201,
  handle: ({ context, body }) => createWebhook(context, body),
});
