import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Context } from '@/lib/server/platform/services/context';
import { sql } from '@/lib/server/platform/database/sql';
import { Problem } from '@/lib/server/platform/problem';
import { nextExpiry, noSuchUpload, ownUploads, UPLOAD_COLUMNS, type UploadRecord } from './upload-record';

/** How long the uploads of a process that died stay held. */
const LEASE = sql`clock_timestamp() + interval '5 seconds'`;
const RENEW_MS = 500;
const RETRY_MS = 100;
const PATIENCE_MS = 20_000;

async function acquire(context: Context, id: string, holder: string): Promise<UploadRecord> {
  for (const giveUpAt = Date.now() + PATIENCE_MS; Date.now() < giveUpAt; await sleep(RETRY_MS)) {
    const [upload] = await context.db.query<UploadRecord>(sql`
      UPDATE uploads SET holder = ${holder}, held_until = ${LEASE}, wanted = false, expires_at = ${nextExpiry(context)}
      WHERE id = ${id} AND ${ownUploads(context)} AND (holder IS NULL OR held_until < clock_timestamp())
      RETURNING ${UPLOAD_COLUMNS}`);
    if (upload) return upload;
    const asked = await context.db.query(
      sql`UPDATE uploads SET wanted = true WHERE id = ${id} AND ${ownUploads(context)} RETURNING 1`,
    );
    if (asked.length === 0) throw noSuchUpload(id);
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
  const mine = sql`id = ${id} AND holder = ${holder}`;
  // A lease that cannot be renewed or released runs out, and `work` meets the same fault and reports it.
  const ignore = () => undefined;

  async function keepRenewing(): Promise<void> {
    while (await sleep(RENEW_MS, true, { signal: finished.signal }).catch(ignore)) {
      const rows = await context.db
        .query<{ wanted: boolean }>(
          sql`UPDATE uploads SET held_until = ${LEASE}, expires_at = ${nextExpiry(context)} WHERE ${mine} RETURNING wanted`,
        )
        .catch(ignore);
      if (rows && rows[0]?.wanted !== false) wanted.abort();
    }
  }

  void keepRenewing();
  try {
    return await work(upload, wanted.signal);
  } finally {
    finished.abort();
    await context.db
      .query(sql`UPDATE uploads SET holder = NULL, held_until = NULL WHERE ${mine}`)
      .catch(ignore);
  }
}
