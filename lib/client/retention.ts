import type { FileVersion } from '@/lib/contracts/files';
import type { Hold, Retention } from '@/lib/contracts/retention';
import type { CallOptions, Transport } from './transport';

export function retentionApi(transport: Transport) {
  return {
    getRetention: (folderId: number, options?: CallOptions) =>
      transport.json<Retention>('GET', `/folders/${folderId}/retention`, options),

    /** Null removes the period. Documents that are already retained stay so. */
    setRetention: (folderId: number, days: number | null, options?: CallOptions) =>
      transport.json<Retention>('PUT', `/folders/${folderId}/retention`, { ...options, json: { days } }),

    getHold: (id: number, options?: CallOptions) => transport.json<Hold>('GET', `/file/${id}/hold`, options),

    placeHold: (id: number, reason: string, options?: CallOptions) =>
      transport.json<FileVersion>('PUT', `/file/${id}/hold`, { ...options, json: { reason } }),

    liftHold: (id: number, options?: CallOptions) =>
      transport.json<FileVersion>('DELETE', `/file/${id}/hold`, options),
  };
}
