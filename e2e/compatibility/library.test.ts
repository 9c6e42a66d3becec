import { Webhook } from 'standardwebhooks';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import type { App, Caller } from '../support';
import { ok } from '../support/makers';
import { startReceiver } from '../support/receiver';
import { FORMATS, recorded } from './formats';
import { askEverything, sha256, visitLink, type Answers } from './library/ask';
import { CORRECTIONS } from './library/corrections';
import { PASSWORD, TEXTS, type Library } from './library/fill';
import { openLibrary, SOURCES } from './library/open';

const cases = FORMATS.flatMap((format) => Object.keys(SOURCES).map((source) => [source, format] as const));

// The tests share one server, and each goes on from what the one before has left.
describe.each(cases)('the %s of format %s', (source, format) => {
  const library: Library = recorded(format, 'library');
  const { documents, folders, links, tokens, webhook } = library;
  let app: App;
  let admin: Caller;
  let editor: Caller;
  beforeAll(async () => {
    app = await openLibrary(format, SOURCES[source]);
    [admin, editor] = [app.withToken(tokens.admin), app.withToken(tokens.editor)];
    return app.close;
  });
  const contentOf = (id: number) => ok(editor.get(`/api/file/content/${id}`));

  test('gives every answer and every byte that its release gave, apart from the corrected ones', async () => {
    const expected: Answers = recorded(format, 'answers');
    for (const correct of CORRECTIONS[format] ?? []) correct(expected);
    const answers = await askEverything(app, library);
    for (const [question, answer] of Object.entries(expected))
      expect.soft(answers[question], question).toMatchObject(answer);
  });

  test('lets its people sign in, with the access that they had', async () => {
    const viewer = await app.signIn('viewer@example.com', PASSWORD);
    expect((await viewer.get(`/api/file/${documents.lease}`)).status).toBe(200);
    expect((await viewer.get(`/api/file/${documents.salaries}`)).status).toBe(404);
    const env = { STRONGROOM_URL: app.url, STRONGROOM_TOKEN: viewer.token };
    expect((await app.cli(['ls', '--recursive'], { env })).stdout).toContain('Müller & Söhne/Lease.txt');
  });

  test('still protects what is checked out, retained or on hold', async () => {
    expect((await admin.put(`/api/file/content/${documents.contract}`, 'other')).body.code).toBe('locked');
    for (const id of [documents.invoice, documents.evidence])
      expect((await admin.delete(`/api/file/${id}?allVersions=true`)).body.code).toBe('retained');
  });

  test('takes the check-in of its pending check-out', async () => {
    const { id } = await ok(editor.put(`/api/file/${documents.contract}/version`));
    const head = await ok(editor.delete(`/api/file/${id}/unlock`));
    expect(head).toMatchObject({ version: '1.1', ancestorId: documents.contract, lockOwner: null });
    expect([await contentOf(documents.contract), await contentOf(head.id)]).toEqual([
      TEXTS.approved,
      TEXTS.draft,
    ]);
    const shared = async (token: string) => (await visitLink(app, token)).download.sha256;
    expect(await shared(links.pinnedBeforeCheckOut)).toBe(sha256(TEXTS.approved));
    expect(await shared(links.followingBeforeCheckOut)).toBe(sha256(TEXTS.draft));

    await app.runEveryJob();
    expect((await ok(editor.get('/api/search?q=agreed'))).items).toMatchObject([{ file: { id: head.id } }]);
    const { items } = await ok(editor.get(library.cursors.feed));
    expect(items.at(-1)).toMatchObject({ documentId: documents.contract, fileId: head.id });
  });

  test('gives back its trash and its replaced bytes', async () => {
    await ok(editor.post(`/api/trash/${documents.deleted}/restore`));
    expect(await contentOf(documents.deleted)).toBe('Deleted by itself.');
    await ok(editor.post(`/api/trash/folders/${folders.closed}/restore`));
    expect(await contentOf(documents.deletedAlong)).toBe('Deleted with its folder.');

    const { items } = await ok(editor.get(`/api/file/${documents.notes}/activity`));
    const eventId = items.find(({ recoverable }) => recoverable).id;
    const recovered = await ok(editor.post(`/api/file/${documents.notes}/recover`, { eventId }));
    expect(await contentOf(recovered.id)).toBe(TEXTS.replaced);
  });

  test("sends its waiting delivery, signed with its webhook's secret", async () => {
    const receiver = await startReceiver();
    onTestFinished(receiver.close);
    await app.sql("UPDATE webhook_deliveries SET due_at = now() WHERE status = 'pending'");
    await ok(admin.patch(`/api/webhooks/${webhook.id}`, { url: receiver.url, enabled: true }));
    await expect.poll(() => receiver.received).toHaveLength(1);
    const [{ body, headers }] = receiver.received;
    expect(new Webhook(webhook.secret).verify(body, headers)).toMatchObject({
      type: 'document.updated',
      data: { documentId: documents.notes },
    });
  });

  test('passes verify after all that', async () => {
    const { code, stdout, stderr } = await app.cli(['verify']);
    expect(code, stdout + stderr).toBe(0);
  });
});
