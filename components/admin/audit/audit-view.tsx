'use client';

import { Download, ScrollText } from 'lucide-react';
import Link from 'next/link';
import { usePathname, useRouter, useSearchParams } from 'next/navigation';
import { buttonClass } from '@/components/ui/button';
import { NextPageButton } from '@/components/ui/next-page-button';
import { ErrorNotice } from '@/components/ui/notice';
import { PageHeader } from '@/components/ui/page-header';
import { EmptyState } from '@/components/ui/states';
import { ActionsTh, Table, Th } from '@/components/ui/table';
import { api } from '@/lib/client/browser';
import { useAudit } from '@/lib/client/hooks/audit';
import type { AuditEntry, AuditFilter } from '@/lib/contracts/audit';
import type { Page } from '@/lib/contracts/primitives';
import { AuditFilters, type Refine } from './audit-filters';
import { AuditRow } from './audit-row';

function Entries({
  search,
  first,
  refine,
}: {
  search: AuditFilter;
  first: Page<AuditEntry>;
  refine: Refine;
}) {
  const log = useAudit(search, first);
  return (
    <>
      <Table label="Audit log">
        <thead>
          <tr>
            <Th className="w-48 max-md:hidden">When</Th>
            <Th>What</Th>
            <Th className="max-md:hidden">Who</Th>
            <Th className="w-32 max-md:hidden">From</Th>
            <ActionsTh label="Details" />
          </tr>
        </thead>
        <tbody>
          {log.data.pages.flatMap(({ items }) =>
            items.map((entry) => <AuditRow key={entry.id} entry={entry} refine={refine} />),
          )}
        </tbody>
      </Table>
      <ErrorNotice error={log.error} />
      <NextPageButton query={log}>Show older</NextPageButton>
    </>
  );
}

interface AuditViewProps {
  search: AuditFilter;
  first: Page<AuditEntry>;
  /** What is wrong with the filters in the page's address. */
  problem?: string;
}

export function AuditView({ search, first, problem }: AuditViewProps) {
  const [router, pathname, parameters] = [useRouter(), usePathname(), useSearchParams()];

  const refine: Refine = (changes) => {
    const next = new URLSearchParams(parameters);
    for (const [name, value] of Object.entries(changes)) {
      if (value === '') next.delete(name);
      else next.set(name, String(value));
    }
    router.push(`${pathname}?${next}`);
  };

  return (
    <>
      <PageHeader
        title="Audit log"
        description="Every change, download and sign-in. Entries cannot be changed or removed."
        actions={
          !problem && (
            <a href={api.auditExportUrl(search)} className={buttonClass()}>
              <Download />
              Export CSV
            </a>
          )
        }
      />
      <AuditFilters search={search} refine={refine} />
      <ErrorNotice error={problem} />
      {first.items.length > 0 ? (
        <Entries search={search} first={first} refine={refine} />
      ) : (
        <EmptyState
          icon={ScrollText}
          title="No entries match"
          action={
            <Link href={pathname} className={buttonClass()}>
              Clear filters
            </Link>
          }
        />
      )}
    </>
  );
}
