import pino from 'pino';
import type { App } from '@/e2e/support';
import { parseConfig } from '@/lib/server/platform/config';
import { openStores } from '@/lib/server/platform/services/open-stores';
import type { Services } from '@/lib/server/platform/services/context';
import { openDatabase, type Database } from '@/lib/server/platform/database/database';
import type { Observer } from '@/lib/server/maintenance/integrity/observer';
import { verifyChains } from '@/lib/server/maintenance/integrity/verify-chains';
import { verifyContent } from '@/lib/server/maintenance/integrity/verify-content';
import { forEachAtOnce } from '@/lib/server/platform/batches';
import { fileNamesUnder, sha256 } from '@/storage/testing/bytes';
import type { TestBucket } from '@/storage/testing/ceph';
import type { Crowd } from './crowd';

/** What `strongroom verify` runs, without the command, which would start the database if the server had not. */
async function verify(app: App, { ledger }: Crowd) {
  const config = parseConfig(app.env);
  const db: Database = openDatabase(app.databaseUrl, 2);
  const services = { config, db, stores: openStores(config, db), log: pino({ enabled: false }) } as Services;
  const observer: Observer = {
    begin() {},
    advance() {},
    found: (finding) => ledger.violation(`verify found ${JSON.stringify(finding)}`),
  };
  try {
    await verifyChains(db, observer);
    await verifyContent(services, {}, observer);
  } finally {
    await db.close();
  }
}

/** Holds the server to the ledger, while the clients rest: every version is downloaded, and hashed here. */
export async function audit(app: App, crowd: Crowd) {
  const { ledger, admin } = crowd;
  await forEachAtOnce([...ledger.versions.keys()], 4, async (id) => {
    const path = `/api/file/content/${id}`;
    // A pooled connection may still be one that the fault broke, but missing bytes are final.
    const answer = await admin.insist(async () => {
      const tried = await admin.user.get(path).catch(() => null);
      return tried?.status === 503 && tried.body.code === 'unavailable' ? null : tried;
    });
    ledger.found(id, answer.status === 200 ? sha256(answer.bytes) : null);
  });
  for (const { id } of await app.sql('SELECT id FROM documents WHERE id = ANY ($1)', [[...ledger.purged]]))
    ledger.violation(`Document ${id} is back after it was purged.`);
  const locked = await app.sql('SELECT id FROM documents WHERE lock_owner_id IS NOT NULL');
  for (const { id } of locked)
    ledger.violation(`Document ${id} is locked after its unlock was acknowledged.`);
  await verify(app, crowd);
}

/** Runs the collector as if every grace period had passed. Resolves to the keys that it has not freed and nothing owns. */
export async function findLeaks(app: App, bucket?: TestBucket): Promise<string[]> {
  await app.sql('DELETE FROM uploads; UPDATE loose_objects SET due_at = least(due_at, now())');
  await app.runJob('collect');
  const keys = async (query: string) => (await app.sql(query)).map(({ key }) => key as string);
  const stored = {
    filesystem: fileNamesUnder(`${app.dataDir}/content`),
    database: await keys('SELECT DISTINCT key FROM content_chunks'),
    s3: (await bucket?.keys()) ?? [],
  };
  const owned = new Set(await keys('SELECT key FROM blobs UNION ALL SELECT key FROM loose_objects'));
  return Object.entries(stored).flatMap(([store, all]) =>
    all.filter((key) => !owned.has(key)).map((key) => `${store} ${key}`),
  );
}
