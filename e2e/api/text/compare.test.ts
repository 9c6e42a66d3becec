import { expect, test } from 'vitest';
import { fileForm, sharedApp } from '../../support';
import { docx, paragraph } from '../support/documents/office';
import { pdf } from '../support/documents/pages';
import { uploadAndRead, whenRead } from '../support/searching';

const app = await sharedApp();
const { admin } = app;

async function compare(before: string | Buffer, after: string | Buffer, fields = {}) {
  const first = await uploadAndRead(admin, 'contract', before);
  const { body: second } = await admin.post(
    `/api/file/${first.id}/checkin`,
    fileForm('contract', after, fields),
  );
  await whenRead(admin, second.id);
  return (await admin.get(`/api/file/${second.id}/diff?against=${first.id}`)).body;
}

const lines = (count: number, word: string) =>
  Array.from({ length: count }, (_, line) => `${word} ${line}\n`).join('');

test('versions are compared word by word across formats, with their changed metadata', async () => {
  const diff = await compare(
    await docx(paragraph('Pay within 30 days.')),
    await pdf(['Pay within 14 working days.']),
    { label: 'Signed' },
  );
  expect(diff).toMatchObject({ status: 'compared', sameContent: false, wordsRemoved: 1, wordsAdded: 2 });
  expect(diff.changes).toEqual([
    { kind: 'same', text: 'Pay within ' },
    { kind: 'removed', text: '30' },
    { kind: 'added', text: '14 working' },
    { kind: 'same', text: ' days.\n' },
  ]);
  expect(diff.metadata).toContainEqual({ field: 'label', before: null, after: 'Signed' });
});

test('one changed word in a long text is found', async () => {
  const text = lines(15_000, 'clause');
  const { changes } = await compare(text, text.replace('clause 9999', 'article 9999'));
  expect(changes.filter(({ kind }: any) => kind !== 'same').map(({ text }: any) => text)).toEqual([
    'clause',
    'article',
  ]);
});

test('a comparison with too many differences ends with a message', async () => {
  const diff = await compare(lines(3000, 'old'), lines(3000, 'new'));
  expect(diff).toMatchObject({
    status: 'too_large',
    message: expect.stringContaining('too many'),
    changes: [],
  });
});

test('a version that cannot be read is not taken for an empty one', async () => {
  const diff = await compare('Open', await pdf(['Secret'], { locked: true }));
  expect(diff).toMatchObject({ status: 'no_text', message: expect.stringMatching(/1\.1.*password/) });
  expect(diff.metadata).toContainEqual(expect.objectContaining({ field: 'mimeType' }));
  expect((await compare('', 'Two words')).wordsAdded).toBe(2);
});

test('reading a text goes on record as a download does', async () => {
  const file = await uploadAndRead(admin, 'seen.txt', 'For the record');
  await admin.get(`/api/file/${file.id}/text`);
  const events = await app.sql(
    "SELECT after FROM events WHERE file_id = $1 AND type = 'content.downloaded'",
    [file.id],
  );
  expect(events).toMatchObject([{ after: { rendition: 'text' } }]);
});
