import { createHash } from 'node:crypto';
import type { Answer, App } from '../../support';
import { unzip } from '../../support/zip';
import { PASSWORD, type Library } from './fill';

/** By a name for the question, such as "editor /api/tags". */
export type Answers = Record<string, any>;

/** Their values are opaque, or differ from one request or machine to the next. Only their presence counts. */
const UNSTEADY = ['next', 'contentUrl'];
/** Wording, which may improve, and facts about the run rather than the library. */
const LEFT_OUT = ['lastUsedAt', 'requestId', 'detail', 'message', 'database', 'free', 'lastBackup'];

const LISTS = [
  '/api/me',
  '/api/tokens',
  '/api/folders',
  '/api/file/findAllVersionsLatest?sort=name',
  '/api/tags',
  '/api/trash',
  '/api/trash/folders',
  '/api/search?q=tenant',
];
const ADMIN_LISTS = [
  '/api/users',
  '/api/groups',
  '/api/directory',
  '/api/webhooks',
  '/api/storage',
  '/api/audit?limit=1000',
  '/api/events?limit=1000',
  '/api/file?locked=true',
  '/api/file?tag=Tax',
  '/api/file?property=Client=Acme Ltd',
  '/api/search?q="rent of 750"&allVersions=true',
  '/api/search?q=survey',
  '/api/search?q=koln',
];

export const sha256 = (bytes: string | Buffer) => createHash('sha256').update(bytes).digest('hex');

function asJson({ status, body }: Answer) {
  const steady = (key: string, value: unknown) =>
    LEFT_OUT.includes(key) ? undefined : UNSTEADY.includes(key) && value ? 'present' : value;
  return { status, body: JSON.parse(JSON.stringify(body, steady)) };
}

function asDownload(answer: Answer) {
  const { status, headers, bytes } = answer;
  if (status !== 200) return asJson(answer);
  const [type, disposition, etag] = ['content-type', 'content-disposition', 'etag'].map((name) =>
    headers.get(name),
  );
  return { status, type, disposition, etag, sha256: sha256(bytes) };
}

/** What a visitor of a link is shown, and then downloads. */
export async function visitLink({ anonymous }: App, token: string) {
  const asked = await anonymous.get(`/api/shared/${token}`);
  const needsPassword = asked.body.code === 'password_required';
  const shown = needsPassword ? await anonymous.post(`/api/shared/${token}`, { password: PASSWORD }) : asked;
  return {
    needsPassword,
    shown: asJson(shown),
    download: shown.body.contentUrl ? asDownload(await anonymous.get(shown.body.contentUrl)) : null,
    directDownload: asDownload(await anonymous.get(`/api/shared/${token}/content`)),
  };
}

/** Reads all that the library holds. Downloads come last, because they add to the audit log. */
export async function askEverything(app: App, library: Library): Promise<Answers> {
  const answers: Answers = {};
  async function ask(
    who: string,
    path: string,
    name = `${who} ${path}`,
    read: (answer: Answer) => any = asJson,
  ) {
    return (answers[name] = read(await app.withToken(library.tokens[who]).get(path)));
  }

  for (const who of ['admin', 'editor', 'viewer']) for (const path of LISTS) await ask(who, path);
  for (const who of ['madeWithToken', 'revoked', 'leaver']) await ask(who, '/api/me');
  for (const path of ADMIN_LISTS) await ask('admin', path);
  await ask('admin', `/api/webhooks/${library.webhook.id}/deliveries`);
  for (const [name, path] of Object.entries(library.cursors)) await ask('editor', path, `cursor ${name}`);
  for (const [name, id] of Object.entries(library.folders))
    for (const part of ['access', 'retention'])
      await ask('admin', `/api/folders/${id}/${part}`, `${part} ${name}`);

  const versions: [string, any][] = [];
  for (const [name, id] of Object.entries(library.documents)) {
    const { status, body } = await ask('admin', `/api/file/${id}/findAllVersions`, `versions ${name}`);
    if (status !== 200) continue;
    for (const file of body) versions.push([`${name} ${file.version}`, file]);
    for (const part of ['activity', 'shares', 'hold'])
      await ask('admin', `/api/file/${id}/${part}`, `${part} ${name}`);
  }

  for (const [name, { id, hasThumbnail }] of versions) {
    await ask('admin', `/api/file/${id}/text`, `text ${name}`);
    await ask('admin', `/api/file/content/${id}`, `content ${name}`, asDownload);
    if (hasThumbnail) await ask('admin', `/api/file/${id}/thumbnail`, `thumbnail ${name}`, asDownload);
  }
  for (const [name, token] of Object.entries(library.links))
    answers[`link ${name}`] = await visitLink(app, token);
  const folderIds = [library.folders.clients];
  const archive = await app.withToken(library.tokens.editor).post('/api/archives', { folderIds });
  // As a list, in which nothing may be added.
  answers['archive clients'] = Object.entries(await unzip(archive.bytes));
  return answers;
}
