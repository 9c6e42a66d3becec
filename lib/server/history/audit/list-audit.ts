import { z } from 'zod';
import { type AuditEntry, type AuditQuery } from '@/lib/contracts/audit';
import { timestamp, type Page } from '@/lib/contracts/primitives';
import { decodeCursor, toPage } from '@/lib/server/platform/database/paging';
import type { Context } from '@/lib/server/platform/services/context';
import { requireAdmin } from '@/lib/server/policy/access/roles';
import { findAuditEntries } from './audit.sql';

const position = z.tuple([timestamp.refine((time) => !time.startsWith('0000')), z.int()]);

/** Newest first. */
export async function listAudit(
  context: Context,
  { limit, cursor, ...filter }: AuditQuery,
): Promise<Page<AuditEntry>> {
  requireAdmin(context.actor);
  const before = cursor ? decodeCursor(cursor, position) : undefined;
  const rows = await findAuditEntries(context.db, filter, before, limit + 1);
  return toPage(rows, limit, (last) => [last.at, last.id]);
}
