import { z } from 'zod';
import { CHANGE_TYPES } from './events';
import { changeSchema } from './feed';
import { LIMITS } from './limits';
import { id, pageQuery, text, timestamp, wholeNumber } from './primitives';

const changeTypes = z.array(z.enum(CHANGE_TYPES)).describe('The changes to send; empty for all.');
const status = z.enum(['pending', 'delivered', 'failed']);
const messageType = z.enum([...CHANGE_TYPES, 'webhook.test']);

export const webhookSchema = z
  .object({
    id: z.int(),
    url: z.string(),
    description: z.string().nullable(),
    types: changeTypes,
    enabled: z.boolean(),
    created: timestamp,
    pending: z.int().describe('Deliveries that wait for an attempt.'),
    failed: z.int().describe('Deliveries that were given up.'),
  })
  .meta({ id: 'Webhook' });

export const webhookWithSecretSchema = webhookSchema.extend({
  secret: z.string().describe('Verifies the signatures. Shown only this once.'),
});

export const createWebhookSchema = z.object({
  url: text(2048)
    .trim()
    .refine(
      (url) => /^https?:\/\//i.test(url) && URL.canParse(url),
      'must be an address that starts with http:// or https://',
    ),
  description: text(LIMITS.nameLength).nullish(),
  types: changeTypes.overwrite((types) => [...new Set(types)]).optional(),
  enabled: z.boolean().optional().describe('While false, nothing is queued or sent.'),
});
export const updateWebhookSchema = createWebhookSchema.partial();

const attemptSchema = z.object({
  at: timestamp,
  milliseconds: z.int(),
  responseStatus: z.int().nullable().describe('Null when no answer came.'),
  error: z.string().nullable().describe('Null for a success.'),
});

export const deliverySchema = z
  .object({
    id: z.int(),
    messageId: z.string().describe('The `webhook-id` header; the same on every attempt.'),
    eventId: z.int().nullable().describe('Null for a test.'),
    type: messageType,
    subject: z.string().nullable(),
    status,
    created: timestamp,
    nextAttemptAt: timestamp.nullable(),
    attempts: z.array(attemptSchema).describe('Oldest first.'),
  })
  .meta({ id: 'Delivery' });

export const deliveryQuery = pageQuery.extend({ status: status.optional() });
export const deliveryParams = z.object({ id, deliveryId: wholeNumber(1, Number.MAX_SAFE_INTEGER) });

export const webhookMessageSchema = z
  .object({ type: messageType, timestamp, data: changeSchema.nullable().describe('Null for a test.') })
  .meta({ id: 'WebhookMessage', description: 'What a webhook receives.' });

export type Webhook = z.infer<typeof webhookSchema>;
export type WebhookWithSecret = z.infer<typeof webhookWithSecretSchema>;
export type CreateWebhook = z.output<typeof createWebhookSchema>;
export type UpdateWebhook = z.output<typeof updateWebhookSchema>;
export type Delivery = z.infer<typeof deliverySchema>;
export type Attempt = z.infer<typeof attemptSchema>;
export type DeliveryQuery = z.output<typeof deliveryQuery>;
export type WebhookMessage = z.infer<typeof webhookMessageSchema>;
