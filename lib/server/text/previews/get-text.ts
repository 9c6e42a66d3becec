import type { FileVersion } from '@/lib/contracts/files';
import { getFile } from '@/lib/server/documents/files/get-file';
import { Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { recordDownload } from '@/lib/server/policy/events/record-download';
import { findPassagesUpTo } from './previews.sql';

/** The text of a version that the caller has been found to see. It is content, so reading it goes on record. */
export async function readText(context: Context, file: FileVersion, limit?: number): Promise<string | null> {
  const { id, documentId, folderId, name, version, sha256 } = file;
  const passages = await findPassagesUpTo(context.db, sha256, limit ?? Number.MAX_SAFE_INTEGER);
  if (passages.length === 0) return null;
  await recordDownload(context.db, context, {
    documentId,
    fileId: id,
    folderId: folderId ?? 0,
    subject: name,
    after: { version, sha256, rendition: 'text' },
  });
  const text = passages.map(({ body }) => body).join('');
  return limit === undefined ? text : text.slice(0, limit).replace(/[\ud800-\udbff]$/, '');
}

export function whyNoText({ version, textStatus, textError, sha256 }: FileVersion): string {
  if (textStatus === 'pending') return `Version ${version} is still being read. Try again shortly.`;
  if (textStatus === 'failed') return `Version ${version} could not be read. ${textError}`;
  return `Version ${version} has no ${sha256 ? 'text' : 'content'}.`;
}

export async function getText(context: Context, id: number, limit?: number): Promise<string> {
  const file = await getFile(context, id);
  const text = await readText(context, file, limit);
  if (text !== null) return text;
  throw file.textStatus === 'pending'
    ? new Problem('not_ready', whyNoText(file), { retryAfter: 1 })
    : new Problem('no_content', whyNoText(file));
}
