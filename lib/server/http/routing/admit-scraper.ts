import { createHash, timingSafeEqual } from 'node:crypto';
import type { Visit } from '@/lib/server/platform/services/context';
import { requireAdmin } from '@/lib/server/policy/access/roles';
import type { ApiRequest } from '../messages/request';
import { authenticate } from './authenticate';

const digest = (text: string) => createHash('sha256').update(text).digest();

/** Lets in the bearer of `METRICS_TOKEN`, which needs no account and no database, or an admin. */
export async function admitScraper(visit: Visit, request: ApiRequest): Promise<void> {
  const expected = visit.config.METRICS_TOKEN?.trim();
  const given = request.header('authorization')?.match(/^bearer +(.+)/i)?.[1];
  if (expected && given && timingSafeEqual(digest(given), digest(expected))) return;
  requireAdmin(await authenticate(visit, request, { changes: false }));
}
