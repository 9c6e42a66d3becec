import type { ArchiveChoice } from '@/lib/contracts/archives';
import type { CallOptions, Transport } from './transport';

export function archivesApi(transport: Transport) {
  return {
    /** A ZIP of versions and folders, with its body unread. */
    downloadArchive: (choice: Partial<ArchiveChoice>, options?: CallOptions) =>
      transport.send('POST', '/archives', { ...options, json: choice }, async (response) => response),
  };
}
