import type { AuditEntry, AuditFilter } from '@/lib/contracts/audit';
import type { Page } from '@/lib/contracts/primitives';
import type { CallOptions, Transport } from './transport';
import { iterate, type PageOptions } from './transport/pages';

export type AuditSearch = Omit<AuditFilter, 'type' | 'from' | 'to'> & {
  type?: string | string[];
  from?: Date | string;
  to?: Date | string;
};

export function auditApi(transport: Transport) {
  const listAudit = (query?: AuditSearch & PageOptions, options?: CallOptions) =>
    transport.json<Page<AuditEntry>>('GET', '/audit', { ...options, query });

  return {
    /** Newest first. */
    listAudit,
    iterateAudit: (search?: AuditSearch, options?: CallOptions) =>
      iterate((cursor) => listAudit({ ...search, cursor }, options)),

    /** The CSV, with its body unread: stream `body`, or call `text()`. */
    exportAudit: (search?: AuditSearch, options?: CallOptions) =>
      transport.send('GET', '/audit/export', { ...options, query: search }, async (response) => response),

    auditExportUrl: (search?: AuditSearch) => transport.url('/audit/export', search),
  };
}
