import { Readable } from 'node:stream';
import { auditFilter } from '@/lib/contracts/audit';
import { exportAudit } from '@/lib/server/history/audit/export-audit';
import { contentDisposition } from '@/lib/server/http/files/content-disposition';
import { Reply } from '@/lib/server/http/messages/reply';
import { route } from '@/lib/server/http/routing/route';

const CSV_HEADERS = {
  'content-type': 'text/csv; charset=utf-8; header=present',
  'content-disposition': contentDisposition('attachment', 'audit-log.csv'),
};

export const GET = route({
  name: 'exportAudit',
  tag: 'Audit',
  summary: 'Export the audit log as CSV',
  description: 'Text that a spreadsheet would take for a formula gets an apostrophe before it.',
  access: 'admin',
  query: auditFilter,
  produces: 'text/csv',
  async handle({ context, request, query }) {
    if (request.method === 'HEAD') return new Reply(200, CSV_HEADERS);
    return new Reply(
      200,
      CSV_HEADERS,
      Readable.from(await exportAudit(context, query), { objectMode: false }),
    );
  },
});
