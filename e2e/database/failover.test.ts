import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { afterAll, beforeAll, describe, test, type TestContext } from 'vitest';
import { ADVISORY_LOCKS } from '@/lib/server/platform/database/advisory-locks.sql';
import { openDatabase } from '@/lib/server/platform/database/database';
import { isOutage } from '@/lib/server/platform/database/faults';
import { withSession } from '@/lib/server/platform/database/session';
import { sql } from '@/lib/server/platform/database/sql';
import { createJobLocks } from '@/lib/server/platform/jobs/job-locks';
import { startDebianPostgres, withoutDebianPostgres } from '@/storage/testing/debian-postgres';
import { startPgBouncer, withoutPgBouncer } from '@/storage/testing/pgbouncer';
import { startRelay } from '@/storage/testing/relay';
import { createDatabase, query, startApp } from '../support';
import { changed, expectWorking } from './support';

// They mostly wait, so they do that together.
describe.skipIf(withoutDebianPostgres).concurrent('connections that go silent', () => {
  let postgres: Awaited<ReturnType<typeof startDebianPostgres>>;
  beforeAll(async () => void (postgres = await startDebianPostgres()));
  afterAll(() => postgres.stop());

  async function relayed({ onTestFinished }: TestContext) {
    const { url: direct, name } = await createDatabase(postgres.url);
    const relay = await startRelay(postgres.port);
    onTestFinished(relay.close);
    return { relay, direct, name, url: changed(direct, { port: String(relay.port) }) };
  }

  async function expectRecovery(
    { expect, onTestFinished }: TestContext,
    url: string,
    direct: string,
    fail: () => void,
  ) {
    const app = await startApp({ env: { DATABASE_URL: url } });
    onTestFinished(app.close);
    await expectWorking(app, expect);

    // One Prisma transaction and several statements are under way when it happens.
    const holder = new pg.Client(direct);
    await holder.connect();
    await holder.query('BEGIN; LOCK TABLE tokens IN SHARE MODE');
    const caught = [app.admin.post('/api/tokens', { name: 'caught' })];
    const waiting =
      "SELECT FROM pg_stat_activity WHERE wait_event_type = 'Lock' AND datname = current_database()";
    await expect.poll(() => query(direct, waiting)).not.toHaveLength(0);
    fail();
    await holder.end();
    caught.push(app.anonymous.get('/api/health'), app.admin.get('/api/users'));

    const [token, ...others] = (await Promise.all(caught)).map(({ status }) => status);
    expect(token).toBe(503);
    for (const status of others) expect([200, 503]).toContain(status);
    await expect.poll(async () => (await app.anonymous.get('/api/health')).body).toEqual({ status: 'ok' });
    // By now a ping has found out each connection that nothing was using.
    await sleep(6000);
    await expectWorking(app, expect);
  }

  test('are replaced, and requests and jobs go on', async (context) => {
    const { relay, url, direct } = await relayed(context);
    await expectRecovery(context, url, direct, relay.strand);
  });

  test.skipIf(withoutPgBouncer)('are replaced when the silence is behind PgBouncer', async (context) => {
    const { relay, url, direct } = await relayed(context);
    const bouncer = await startPgBouncer(relay.port);
    context.onTestFinished(bouncer.stop);
    await expectRecovery(context, changed(url, { port: String(bouncer.port) }), direct, relay.strand);
  });

  test('lose their job locks, which can then be taken again', async (context) => {
    const { relay, url, direct } = await relayed(context);
    const locks = createJobLocks(url);
    await new Promise<void>((lost) => void locks.take('work', lost).then(relay.strand));
    const free = `SELECT WHERE pg_try_advisory_xact_lock(${ADVISORY_LOCKS.job}, hashtext('work'))`;
    await context.expect.poll(() => query(direct, free)).toHaveLength(1);
    context.expect(await locks.take('work', () => {})).not.toBeNull();
    await locks.close();
  });

  test('fail while nothing answers at all, and their locks are freed once something does', async (context) => {
    const { relay, url } = await relayed(context);
    const db = openDatabase(url, 2);
    const lock = sql`SELECT 1 AS held FROM pg_advisory_xact_lock(1)`;
    const cutOff = db.transaction(async (tx) => {
      await tx.query(lock);
      relay.strand();
      relay.silence();
    });
    await context.expect(cutOff).rejects.toSatisfy(isOutage);
    relay.mend();
    context.expect(await db.query(lock)).toEqual([{ held: 1 }]);
    await db.close();
  });

  test('are not mistaken for a long statement or a wait for a lock, even when no new connection gets through', async (context) => {
    async function waitLong(hinder: (made: Awaited<ReturnType<typeof relayed>>) => unknown) {
      const made = await relayed(context);
      const db = openDatabase(made.url, 2);
      await Promise.all([db.query(sql`SELECT`), db.query(sql`SELECT`)]);
      await withSession(made.url, async (session) => {
        await session.query(sql`SELECT pg_advisory_lock(1)`);
        await hinder(made);
        const waiter = db.query(sql`SELECT 1 AS held FROM pg_advisory_xact_lock(1)`);
        await session.query(sql`SELECT pg_sleep(20)`);
        await session.query(sql`SELECT pg_advisory_unlock(1)`);
        context.expect(await waiter).toEqual([{ held: 1 }]);
      });
      await db.close();
    }
    await Promise.all([
      waitLong(() => {}),
      waitLong(({ name }) => query(postgres.url, `ALTER DATABASE ${name} ALLOW_CONNECTIONS false`)),
      waitLong(({ relay }) => relay.refuseNew()),
    ]);
  });
});
