import type { CallOptions, Transport } from './transport';

export function serviceApi(transport: Transport) {
  return {
    getHealth: (options?: CallOptions) => transport.json<{ status: 'ok' }>('GET', '/health', options),
    getOpenApi: (options?: CallOptions) =>
      transport.json<Record<string, unknown>>('GET', '/openapi.json', options),
  };
}
