import type { Health } from '@/lib/contracts/health';
import type { OpenApiDocument } from '@/lib/contracts/openapi';
import type { CallOptions, Transport } from './transport';

export function serviceApi(transport: Transport) {
  return {
    getHealth: (options?: CallOptions) => transport.json<Health>('GET', '/health', options),
    getOpenApi: (options?: CallOptions) => transport.json<OpenApiDocument>('GET', '/openapi.json', options),
    /** In Prometheus's text format. */
    getMetrics: (options: CallOptions = {}) =>
      transport.send('GET', '/metrics', options, (response) => response.text()),
  };
}
