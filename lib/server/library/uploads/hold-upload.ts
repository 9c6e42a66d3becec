import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { databaseTime } from '@/lib/server/platform/database/clock.sql';
import { Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { later } from '@/lib/server/platform/time';
import { nextExpiry, noSuchUpload, ownUploads, toUploadRecord, type UploadRecord } from './upload-record';

/** How long the uploads of a process that died stay held. */
const LEASE_SECONDS = 5;
const RENEW_MS = 500;
const RETRY_MS = 100;
const PATIENCE_MS = 20_000;

const leaseFrom = (context: Context, now: Date) => ({
  heldUntil: later(now, LEASE_SECONDS, 'seconds'),
  expiresAt: nextExpiry(context, now),
});

async function acquire(context: Context, id: string, holder: string): Promise<UploadRecord> {
  const { db } = context;
  for (const giveUpAt = Date.now() + PATIENCE_MS; Date.now() < giveUpAt; await sleep(RETRY_MS)) {
    const now = await databaseTime(db);
    const own = { id, ...ownUploads(context, now) };
    const [upload] = await db.prisma.upload.updateManyAndReturn({
      where: { ...own, OR: [{ holder: null }, { heldUntil: { lt: now } }] },
      data: { holder, wanted: false, ...leaseFrom(context, now) },
    });
    if (upload) return toUploadRecord(upload);

    const asked = await db.prisma.upload.updateMany({ where: own, data: { wanted: true } });
    if (asked.count === 0) throw noSuchUpload(id);
  }
  throw new Problem('upload_busy', 'Another request is still working on this upload. Try again shortly.', {
    retryAfter: 5,
  });
}

/**
 * Runs `work` as the upload's only request, across processes. The hold is a lease in the upload's row,
 * so no connection is kept while bytes move. `wanted` aborts when another request is waiting: usually
 * the same client, back after a connection that this side has not yet seen break.
 *
 * Only order depends on the lease. Each write also checks the row itself, so a holder that stalls past
 * its lease can do no harm.
 */
export async function holdUpload<Result>(
  context: Context,
  id: string,
  work: (upload: UploadRecord, wanted: AbortSignal) => Promise<Result>,
): Promise<Result> {
  if (!z.uuid().safeParse(id).success) throw noSuchUpload(id);
  const holder = randomUUID();
  const upload = await acquire(context, id, holder);
  const wanted = new AbortController();
  const finished = new AbortController();
  const { db } = context;
  const mine = { id, holder };
  // A lease that cannot be renewed or released runs out, and `work` meets the same fault and reports it.
  const ignore = () => undefined;

  async function keepRenewing(): Promise<void> {
    while (await sleep(RENEW_MS, true, { signal: finished.signal }).catch(ignore)) {
      const rows = await databaseTime(db)
        .then((now) => db.prisma.upload.updateManyAndReturn({ where: mine, data: leaseFrom(context, now) }))
        .catch(ignore);
      if (rows && rows[0]?.wanted !== false) wanted.abort();
    }
  }

  void keepRenewing();
  try {
    return await work(upload, wanted.signal);
  } finally {
    finished.abort();
    await db.prisma.upload.updateMany({ where: mine, data: { holder: null, heldUntil: null } }).catch(ignore);
  }
}
