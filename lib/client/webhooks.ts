import type { Page } from '@/lib/contracts/primitives';
import type {
  CreateWebhook,
  Delivery,
  UpdateWebhook,
  Webhook,
  WebhookWithSecret,
} from '@/lib/contracts/webhooks';
import type { CallOptions, Transport } from './transport';
import type { PageOptions } from './transport/pages';

export function webhooksApi(transport: Transport) {
  return {
    listWebhooks: (options?: CallOptions) =>
      transport.json<{ items: Webhook[] }>('GET', '/webhooks', options),

    getWebhook: (id: number, options?: CallOptions) =>
      transport.json<Webhook>('GET', `/webhooks/${id}`, options),

    createWebhook: (webhook: CreateWebhook, options?: CallOptions) =>
      transport.json<WebhookWithSecret>('POST', '/webhooks', { ...options, json: webhook }),

    updateWebhook: (id: number, changes: UpdateWebhook, options?: CallOptions) =>
      transport.json<Webhook>('PATCH', `/webhooks/${id}`, { ...options, json: changes }),

    deleteWebhook: (id: number, options?: CallOptions) =>
      transport.json('DELETE', `/webhooks/${id}`, options),

    replaceWebhookSecret: (id: number, options?: CallOptions) =>
      transport.json<WebhookWithSecret>('POST', `/webhooks/${id}/secret`, options),

    testWebhook: (id: number, options?: CallOptions) =>
      transport.json<Delivery>('POST', `/webhooks/${id}/test`, options),

    /** Newest first. */
    listDeliveries: (
      id: number,
      query?: PageOptions & { status?: Delivery['status'] },
      options?: CallOptions,
    ) => transport.json<Page<Delivery>>('GET', `/webhooks/${id}/deliveries`, { ...options, query }),

    resendDelivery: (id: number, deliveryId: number, options?: CallOptions) =>
      transport.json<Delivery>('POST', `/webhooks/${id}/deliveries/${deliveryId}/resend`, options),
  };
}
