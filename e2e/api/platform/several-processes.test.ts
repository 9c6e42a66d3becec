import { encode } from 'next-auth/jwt';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { basic, fileForm, startApp } from '@/e2e/support';
import { MIB, noise, sha256 } from '@/storage/testing/bytes';
import { CEPH_START_MS, createBucket, withoutCeph } from '@/storage/testing/ceph';
import { startDebianPostgres, withoutDebianPostgres } from '@/storage/testing/debian-postgres';
import { tusRequests, tusUpload } from '../support/tus';

describe.skipIf(withoutCeph || withoutDebianPostgres)('two processes on one PostgreSQL and one Ceph', () => {
  let postgres, bucket, one, two, ann, bob;

  beforeAll(async () => {
    [postgres, bucket] = await Promise.all([startDebianPostgres(), createBucket()]);
    const env = { DATABASE_URL: postgres.url, STORE: 's3', ...bucket.env };
    // Together, so that they also race to migrate and to make the first admin.
    await Promise.all([
      startApp({ env }).then((app) => (one = app)),
      startApp({ env }).then((app) => (two = app)),
    ]);
    [ann, bob] = [await one.newUser(), await two.newUser()];
  }, CEPH_START_MS);

  afterAll(async () => {
    await Promise.all([one?.close(), two?.close()]);
    await postgres?.stop();
  });

  const at = (app, user) => ({ ...app.withToken(user.token), token: user.token });
  const either = (turn) => (turn % 2 === 0 ? one : two);
  const newDocument = async (content) =>
    (await at(one, ann).post('/api/file', fileForm('plan.txt', content))).body;

  test('a session is good at both, and ends at both', async () => {
    // As next-auth makes it, which lives in the portal's build; API tests run without that.
    const [{ id }] = await one.sql(
      "INSERT INTO sessions (user_id, expires_at) VALUES ($1, now() + interval '1 day') RETURNING id",
      [ann.id],
    );
    const [{ value: secret }] = await one.sql(
      "SELECT value FROM shared_values WHERE name = 'session_secret'",
    );
    const cookie = `next-auth.session-token=${await encode({ token: { sessionId: id }, secret })}`;
    const statuses = () =>
      Promise.all(
        [one, two].map(async (app) => (await app.anonymous.get('/api/me', { headers: { cookie } })).status),
      );
    expect(await statuses()).toEqual([200, 200]);
    await two.admin.patch(`/api/users/${ann.id}`, { disabled: true });
    expect(await statuses()).toEqual([401, 401]);
    await one.admin.patch(`/api/users/${ann.id}`, { disabled: false });
    ann = await two.signIn(ann.email, ann.password);
  });

  test('a race for a lock has one winner, and the lock holds at both', async () => {
    for (let round = 0; round < 10; round++) {
      const { id } = await newDocument(`round ${round}`);
      const answers = await Promise.all([
        at(one, ann).put(`/api/file/${id}/lock`),
        at(two, bob).put(`/api/file/${id}/lock`),
      ]);
      expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
      const loser = answers[0].status === 200 ? bob : ann;
      for (const app of [one, two])
        expect((await at(app, loser).put(`/api/file/content/${id}`, 'mine')).body.code).toBe('locked');
    }
  });

  test('versions checked in by turns make one chain, and each process serves what the other stored', async () => {
    const files = [await newDocument('version 0')];
    for (let turn = 1; turn < 6; turn++)
      files.push(
        (
          await at(either(turn), ann).post(
            `/api/file/${files.at(-1).id}/checkin`,
            fileForm('plan.txt', `version ${turn}`),
          )
        ).body,
      );
    for (const [turn, { id, version }] of files.entries())
      expect([version, (await at(either(turn + 1), bob).get(`/api/file/content/${id}`)).body]).toEqual([
        `1.${turn}`,
        `version ${turn}`,
      ]);
  });

  test('failed sign-ins are counted together', async () => {
    const { email } = await one.newUser();
    const statuses = [];
    for (let turn = 0; turn < 12; turn++) {
      const headers = { authorization: basic(email, 'a wrong password') };
      statuses.push(
        (await either(turn).anonymous.post('/api/tokens', { json: { name: 'guess' }, headers })).status,
      );
    }
    expect(statuses).toEqual([...Array(10).fill(401), 429, 429]);
  });

  test('a request at one takes over an upload that stalls at the other', async () => {
    const bytes = noise(3000);
    const [first, second] = [tusRequests(at(one, ann)), tusRequests(at(two, ann))];
    const path = await first.begin(bytes.length);
    await second.openPatch(two.url + path, 0).send(bytes.subarray(0, 1000));
    await expect.poll(() => one.sql('SELECT 1 FROM uploads WHERE holder IS NOT NULL')).toHaveLength(1);
    expect(await first.offset(path)).toBe(1000);
    const ends = await Promise.all([first, second].map((tus) => tus.patch(path, 1000, bytes.subarray(1000))));
    expect(ends.map(({ status }) => status).sort()).toEqual([204, 409]);
    expect(await one.sql('SELECT 1 FROM versions WHERE size = 3000')).toHaveLength(1);
  });

  test('when one is killed, the other keeps its locks, finishes its upload and does the jobs', async () => {
    const bytes = noise(30 * MIB);
    const { id } = await newDocument('before');
    await at(one, ann).put(`/api/file/${id}/lock`);
    const doomed = tusRequests(at(one, ann));
    const path = await doomed.begin(bytes.length, { fileId: id });
    await tusRequests(at(two, ann)).patch(path, 0, bytes.subarray(0, MIB));
    await doomed.openPatch(one.url + path, MIB).send(bytes.subarray(MIB, 28 * MIB));
    // One part is saved, and the next is half-way into S3.
    const unfinished = async () =>
      (await bucket.s3.listMultipartUploads({ Bucket: bucket.options.bucket })).Uploads ?? [];
    await expect.poll(() => two.sql('SELECT 1 FROM uploads WHERE received = $1', [17 * MIB])).toHaveLength(1);
    await expect.poll(unfinished).toHaveLength(1);
    await one.kill();

    expect((await at(two, bob).put(`/api/file/${id}/lock`)).body.lockOwner).toBe(ann.email);
    const sent = [];
    const next = await tusUpload(two.url, ann.token, bytes, {
      uploadUrl: two.url + path,
      onChunkComplete: (size) => sent.push(size),
    });
    expect(sent).toEqual([13 * MIB]);
    expect(sha256((await at(two, bob).get(`/api/file/content/${next}`)).bytes)).toBe(sha256(bytes));

    await two.sql('UPDATE loose_objects SET due_at = least(due_at, now())');
    await tusRequests(at(two, ann)).terminate(path);
    const owned = (await two.sql('SELECT key FROM blobs')).map(({ key }) => key).sort();
    await expect.poll(async () => (await bucket.keys()).sort()).toEqual(owned);
  });
});
