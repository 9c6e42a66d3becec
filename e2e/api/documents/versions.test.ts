import { describe, expect, test } from 'vitest';
import { fileForm, sharedApp } from '../../support';

const app = await sharedApp();
const user = await app.newUser();

/** Runs steps such as "lock, put B, version" on a new document, each on the head of the moment. */
async function after(steps, first = fileForm('a.txt', 'A')) {
  let { id } = (await user.post('/api/file', first)).body;
  for (const step of steps.split(', ').filter(Boolean)) {
    const [verb, word] = step.split(' ');
    const answer = await {
      lock: () => user.put(`/api/file/${id}/lock`),
      unlock: () => user.delete(`/api/file/${id}/unlock`),
      discard: () => user.delete(`/api/file/${id}/unlock?discard=true`),
      put: () => user.put(`/api/file/content/${id}`, word),
      unset: () => user.delete(`/api/file/content/${id}`),
      rename: () => user.put(`/api/file/${id}`, { name: word }),
      version: () => user.put(`/api/file/${id}/version`, { json: { number: word } }),
      major: () => user.put(`/api/file/${id}/version`, { major: true }),
      checkin: () => user.post(`/api/file/${id}/checkin`, fileForm('other.txt', word)),
    }[verb]();
    expect(answer.status, step).toBeLessThan(300);
    id = answer.body.id ?? id;
  }
  return id;
}

const chainOf = async (id) => (await user.get(`/api/file/${id}/findAllVersions`)).body;
const activityOf = async (id) => (await user.get(`/api/file/${id}/activity`)).body.items;

async function contentsOf(id) {
  const described = (await chainOf(id)).map(async (file) => {
    const { status, body } = await user.get(`/api/file/content/${file.id}`);
    return `${file.version} = ${status === 200 ? body : body.code}`;
  });
  return (await Promise.all(described)).join(', ');
}

describe('both orders keep every version', () => {
  test.each([
    ['lock, put B, version, put C, version', '1.0 = A, 1.1 = B, 1.2 = C'],
    ['lock, version, put B, version, put C', '1.0 = A, 1.1 = B, 1.2 = C'],
    ['lock, put A, version, put C, version', '1.0 = A, 1.1 = A, 1.2 = C'],
    ['lock, put B, lock, version', '1.0 = A, 1.1 = B'],
    ['lock, unset, version', '1.0 = A, 1.1 = no_content'],
    ['lock, put B, checkin C', '1.0 = A, 1.1 = C'],
    ['lock, put B, unlock', '1.0 = B'],
    ['lock, put B, discard', '1.0 = A'],
    ['lock, version, put B, discard', '1.0 = A, 1.1 = B'],
    ['lock, put B, unlock, lock, version', '1.0 = B, 1.1 = B'],
  ])('%s gives %s', async (steps, expected) => {
    expect(await contentsOf(await after(steps))).toBe(expected);
  });

  test('the first content of a version that had none is its own', async () => {
    expect(await contentsOf(await after('lock, put A, put B, version', { json: {} }))).toBe(
      '1.0 = A, 1.1 = B',
    );
    expect(await contentsOf(await after('lock, put A, version, put B', { json: {} }))).toBe(
      '1.0 = A, 1.1 = B',
    );
  });

  test.each(['lock, rename b.txt, version', 'lock, version, rename b.txt'])(
    '%s keeps the old name on the old version',
    async (steps) => {
      expect((await chainOf(await after(steps))).map(({ name }) => name)).toEqual(['a.txt', 'b.txt']);
    },
  );
});

describe('the chain', () => {
  test('versions link to each other, share one contentId, and only the head shows the lock', async () => {
    const [first, second, third] = await chainOf(await after('lock, put B, version, put C, version'));
    const shared = { documentId: first.id, ancestralRootId: first.id, contentId: first.contentId };
    expect(first).toMatchObject({ ...shared, ancestorId: null, successorId: second.id, lockOwner: null });
    expect(second).toMatchObject({ ...shared, ancestorId: first.id, successorId: third.id, lockOwner: null });
    expect(third).toMatchObject({
      ...shared,
      ancestorId: second.id,
      successorId: null,
      lockOwner: user.email,
      revision: 0,
    });
    expect((await user.get(`/api/file/${first.id}/latest`)).body.id).toBe(third.id);
  });

  test('only the head can be changed, locked, versioned or deleted', async () => {
    const headId = await after('lock, version');
    const [{ id }] = await chainOf(headId);
    const writes = [
      ['put', `${id}`, { name: 'b' }],
      ['delete', `${id}`],
      ['put', `content/${id}`, 'B'],
      ['delete', `content/${id}`],
      ['put', `${id}/lock`],
      ['delete', `${id}/unlock`],
      ['put', `${id}/version`],
      ['post', `${id}/checkin`, fileForm('a', 'B')],
    ];
    for (const [method, path, body] of writes) {
      expect((await user[method](`/api/file/${path}`, body)).body, `${method} ${path}`).toMatchObject({
        status: 409,
        code: 'not_head',
        headId,
      });
    }
  });

  test.each([
    ['lock, version 1.9, version', '1.10'],
    ['lock, version 1.9, major', '2.0'],
    ['lock, version 3, version', '3.1'],
    ['lock, version 2.4, version final, version', '2.5'],
    ['lock, version 1.2, version 1.1, version', '1.3'],
  ])('%s numbers the head %s', async (steps, number) => {
    expect((await chainOf(await after(steps))).at(-1).version).toBe(number);
  });

  test('a version needs the lock, and a number that the document does not have', async () => {
    expect((await user.put(`/api/file/${await after('')}/version`)).body).toMatchObject({
      status: 409,
      code: 'lock_required',
    });
    const id = await after('lock, put B');
    expect((await user.put(`/api/file/${id}/version`, { number: '1.0' })).body).toMatchObject({
      status: 409,
      code: 'version_exists',
    });
    expect(await contentsOf(id)).toBe('1.0 = B');
  });

  test('a check-in keeps the name and ends unlocked, unless asked to keep the lock', async () => {
    const checkIn = async (id, fields) =>
      (await user.post(`/api/file/${id}/checkin`, fileForm('new.txt', 'B', fields))).body;
    expect(await checkIn(await after('lock'), { label: 'Signed', major: true })).toMatchObject({
      name: 'a.txt',
      label: 'Signed',
      version: '2.0',
      lockOwner: null,
    });
    expect(await checkIn(await after(''), { keepLock: true, number: 'draft' })).toMatchObject({
      version: 'draft',
      lockOwner: user.email,
    });
  });

  test("restoring makes a new head with that version's content and metadata", async () => {
    const [first] = await chainOf(await after('checkin B, rename b.txt'));
    expect((await user.post(`/api/file/${first.id}/restore`)).body).toMatchObject({
      name: 'a.txt',
      version: '1.2',
      sha256: first.sha256,
    });
    expect(await contentsOf(first.id)).toBe('1.0 = A, 1.1 = B, 1.2 = A');
  });
});

describe('deleting and recovering', () => {
  test('deleting the head makes its ancestor the head, and gives it the lock', async () => {
    const id = await after('lock, put B, version');
    const [first] = await chainOf(id);
    expect((await user.delete(`/api/file/${id}`)).status).toBe(204);
    expect((await user.get(`/api/file/${id}`)).status).toBe(404);
    expect(await chainOf(first.id)).toMatchObject([
      { successorId: null, ancestralRootId: null, lockOwner: user.email },
    ]);
    await user.put(`/api/file/content/${first.id}`, 'C');
    await user.put(`/api/file/${first.id}/version`);
    expect(await contentsOf(first.id)).toBe('1.0 = A, 1.1 = C');
  });

  test('a document in the trash answers 404, and comes back whole', async () => {
    const [first, second] = await chainOf(await after('checkin B'));
    expect((await user.delete(`/api/file/${first.id}?allVersions=true`)).status).toBe(204);
    for (const path of [
      first.id,
      second.id,
      `content/${second.id}`,
      `${first.id}/findAllVersions`,
      `${first.id}/latest`,
      `${first.id}/activity`,
    ]) {
      expect((await user.get(`/api/file/${path}`)).status, String(path)).toBe(404);
    }
    expect((await user.put(`/api/file/${second.id}/lock`)).status).toBe(404);
    expect((await user.get(`/api/file?search=documentId[equals]=${first.id}`)).body).toEqual([]);
    expect((await user.post(`/api/trash/${first.id}/restore`)).body.id).toBe(second.id);
    expect(await contentsOf(first.id)).toBe('1.0 = A, 1.1 = B');
  });

  test.each([
    ['put B', 'A'],
    ['unset', 'A'],
    ['lock, put B, unlock', 'A'],
    ['lock, put B, discard', 'B'],
    ['lock, put B, checkin C', 'B'],
  ])('after %s, %s is recoverable as a new version', async (steps, bytes) => {
    const id = await after(steps);
    const event = (await activityOf(id)).find(({ recoverable }) => recoverable);
    const { body } = await user.post(`/api/file/${id}/recover`, { eventId: event.id });
    expect(body.ancestorId).toBe(id);
    expect((await user.get(`/api/file/content/${body.id}`)).body).toBe(bytes);
  });

  test("a deleted head's bytes are recoverable", async () => {
    const [first, second] = await chainOf(await after('checkin B'));
    await user.delete(`/api/file/${second.id}`);
    await user.post(`/api/file/${first.id}/recover`, { eventId: (await activityOf(first.id))[0].id });
    expect(await contentsOf(first.id)).toBe('1.0 = A, 1.1 = B');
  });

  test("bytes cannot be recovered from another document's event, or after their time", async () => {
    const id = await after('put B');
    const [{ id: eventId }] = await activityOf(id);
    expect((await user.post(`/api/file/${await after('')}/recover`, { eventId })).status).toBe(404);
    await app.sql('UPDATE recoverables SET expires_at = now() WHERE event_id = $1', [eventId]);
    expect((await user.post(`/api/file/${id}/recover`, { eventId })).status).toBe(404);
    expect((await activityOf(id))[0].recoverable).toBe(false);
  });
});

describe('the record', () => {
  test('every change has its event, with who, before and after', async () => {
    const events = (
      await activityOf(await after('lock, put B, rename b.txt, version, unlock, checkin C, unset'))
    ).reverse();
    expect(events.map(({ type }) => type.replace('document.', ''))).toEqual([
      'created',
      'locked',
      'content_set',
      'updated',
      'versioned',
      'unlocked',
      'checked_in',
      'content_unset',
    ]);
    expect(events[3]).toMatchObject({
      actor: user.email,
      before: { name: 'a.txt' },
      after: { name: 'b.txt' },
    });
  });

  test('a change whose event cannot be recorded does not happen', async () => {
    const id = await after('');
    await app.sql(`ALTER TABLE events ADD CONSTRAINT refuse CHECK (document_id <> ${id}) NOT VALID`);
    expect((await user.put(`/api/file/content/${id}`, 'B')).status).toBe(500);
    await app.sql('ALTER TABLE events DROP CONSTRAINT refuse');
    expect(await contentsOf(id)).toBe('1.0 = A');
  });

  test.each([
    ['a second head', 'UPDATE versions SET successor_id = NULL WHERE id = $1', 'versions_one_head'],
    [
      'a fork',
      'UPDATE versions SET ancestor_id = $1 WHERE document_id = $1 AND successor_id IS NULL',
      'versions_no_fork',
    ],
    [
      'a repeated number',
      "UPDATE versions SET number = '1.1' WHERE id = $1",
      'versions_document_id_number_key',
    ],
  ])('the database itself refuses %s', async (_, statement, constraint) => {
    const [first] = await chainOf(await after('checkin B, checkin C'));
    await expect(app.sql(statement, [first.id])).rejects.toThrow(constraint);
  });
});
