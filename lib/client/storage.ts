import type { StorageUsage } from '@/lib/contracts/storage';
import type { CallOptions, Transport } from './transport';

export function storageApi(transport: Transport) {
  return {
    getStorage: (options?: CallOptions) => transport.json<StorageUsage>('GET', '/storage', options),

    /** Queues a failed background job to run now. */
    retryJob: (name: string, options?: CallOptions) =>
      transport.json('POST', `/jobs/${encodeURIComponent(name)}/retry`, options),
  };
}
