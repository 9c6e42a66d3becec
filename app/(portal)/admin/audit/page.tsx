import type { Metadata } from 'next';
import { AuditView } from '@/components/admin/audit/audit-view';
import { auditFilter, auditQuery } from '@/lib/contracts/audit';
import { adminPageContext } from '@/lib/server/http/pages/page-context';
import { listAudit } from '@/lib/server/history/audit/list-audit';

export const metadata: Metadata = { title: 'Audit log' };

export default async function AuditPage({
  searchParams,
}: {
  searchParams: Promise<Record<string, string | string[]>>;
}) {
  const context = await adminPageContext();
  const given = Object.entries(await searchParams).filter(
    ([name, value]) => value && Object.hasOwn(auditFilter.shape, name),
  );
  const query = auditQuery.safeParse(Object.fromEntries(given));
  const [issue] = query.error?.issues ?? [];
  const { limit: _limit, ...search } = query.data ?? {};

  return (
    <AuditView
      search={search}
      first={query.success ? await listAudit(context, query.data) : { items: [], next: null }}
      problem={issue && `The filter “${String(issue.path[0])}” is not valid: it ${issue.message}.`}
    />
  );
}
