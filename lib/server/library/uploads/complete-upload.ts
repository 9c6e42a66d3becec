import type { FileVersion } from '@/lib/contracts/files';
import type { UploadMetadata, UploadTarget } from '@/lib/contracts/uploads';
import type { UploadOffer } from '@/lib/server/documents/content/stage-content';
import { createFileWithContent } from '@/lib/server/documents/files/create-file';
import { getFile } from '@/lib/server/documents/files/get-file';
import { checkIn } from '@/lib/server/documents/versions/check-in';
import type { Db } from '@/lib/server/platform/database/database';
import { isProblem, Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { isStoreError } from '@/storage/content-store';
import { COLLECTOR_JOB } from './discard-upload';
import { holdUpload } from './hold-upload';
import { endedMeanwhile, readParts } from './parts';
import { parseMetadata } from './start-upload';
import type { UploadRecord } from './upload-record';

/** Naming a head or a folder replaces the first target, and with it the revision that was expected. */
function retargeted(metadata: UploadMetadata, target: UploadTarget): UploadMetadata {
  const isNew = target.fileId !== undefined || target.folderId !== undefined;
  return { ...metadata, ...(isNew && { fileId: null, revision: null }), ...target };
}

function writeFile(context: Context, upload: UploadRecord, metadata: UploadMetadata): Promise<FileVersion> {
  const { filename, filetype, fileId, folderId, ...version } = metadata;
  const withFields = <Fields>(fields: Fields): UploadOffer<Fields> => ({
    checkEarly: (check) => check(),
    open: async () => ({
      bytes: readParts(context, upload.id, upload.received),
      filename: filename ?? undefined,
      declaredType: filetype ?? undefined,
      leastSize: upload.received,
      earlyFields: fields,
      fields: async () => fields,
    }),
  });
  return fileId
    ? checkIn(context, { id: fileId, revision: version.revision }, withFields(version))
    : createFileWithContent(context, withFields({ folderId, label: version.label }));
}

/**
 * Makes the File from a held upload that has all its bytes. The upload learns of it in the File's own
 * transaction, so no crash or race can make a second. A refusal keeps the bytes and names the upload.
 */
export async function finishUpload(
  context: Context,
  upload: UploadRecord,
  target: UploadTarget = {},
): Promise<FileVersion> {
  const unfinished = { id: upload.id, fileId: null };
  async function beforeCommit(tx: Db, file: { id: number }): Promise<void> {
    const marked = await tx.prisma.upload.updateMany({ where: unfinished, data: { fileId: file.id } });
    if (marked.count === 0) throw endedMeanwhile();
    await tx.prisma.uploadPart.deleteMany({ where: { uploadId: upload.id } });
  }

  try {
    const metadata = retargeted(parseMetadata(upload.metadata), target);
    const file = await writeFile({ ...context, beforeCommit }, upload, metadata);
    context.nudge(COLLECTOR_JOB);
    return file;
  } catch (error) {
    if (isProblem(error))
      throw new Problem(error.code, error.message, { ...error.extras, uploadId: upload.id });
    if (!isStoreError(error) || error.fault !== 'missing') throw error;
    const lost = await context.db.prisma.upload.deleteMany({ where: unfinished });
    if (lost.count === 0) throw endedMeanwhile();
    context.log.error({ err: error, uploadId: upload.id }, 'a part of an upload is missing');
    throw new Problem('not_found', 'Part of this upload was lost from the store. Start it again.');
  }
}

/** For an upload that was refused at its end: tries again, perhaps with another target. */
export function completeUpload(context: Context, id: string, target: UploadTarget): Promise<FileVersion> {
  return holdUpload(context, id, (upload) => {
    if (upload.fileId !== null) return getFile(context, upload.fileId);
    if (upload.received === upload.size) return finishUpload(context, upload, target);
    throw new Problem(
      'not_ready',
      `This upload has only ${upload.received} of its bytes. Send the rest first.`,
    );
  });
}
