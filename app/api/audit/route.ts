import { auditEntrySchema, auditQuery } from '@/lib/contracts/audit';
import { pageOf } from '@/lib/contracts/primitives';
import { listAudit } from '@/lib/server/history/audit/list-audit';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'listAudit',
  tag: 'Audit',
  summary: 'Read the audit log, newest first',
  access: 'admin',
  query: auditQuery,
  response: pageOf(auditEntrySchema),
  handle: ({ context, query }) => listAudit(context, query),
});
