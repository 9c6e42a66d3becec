import { z } from 'zod';
import { checkInSchema, createFileSchema } from './files';
import { id, text, timestamp } from './primitives';

/** The media type of the bytes in a tus request. */
export const TUS_BYTES = 'application/offset+octet-stream';

/** What an upload becomes: a check-in on `fileId`, else a new document in `folderId`. */
export const uploadTargetSchema = z.object({
  ...checkInSchema.pick({ label: true, number: true, major: true, keepLock: true, revision: true }).shape,
  fileId: id.nullish().describe('The head to check in on.'),
  folderId: id.nullish().describe("The new document's folder."),
});

/** The keys of tus's `Upload-Metadata` that have a meaning. Others are kept and ignored. */
export const uploadMetadataSchema = uploadTargetSchema.extend({
  filename: createFileSchema.shape.name,
  filetype: text(255).nullish(),
});

export const uploadParams = z.object({ id: text(64) });

export const uploadSchema = z
  .object({
    id: z.uuid(),
    size: z.int().nullable().describe('Null until the client declares it.'),
    received: z.int(),
    metadata: z.record(z.string(), z.string().nullable()),
    created: timestamp,
    expiresAt: timestamp,
  })
  .meta({ id: 'Upload', description: 'A resumable upload that has not become a File yet.' });

export type UploadMetadata = z.output<typeof uploadMetadataSchema>;
export type UploadTarget = z.output<typeof uploadTargetSchema>;
export type UnfinishedUpload = z.infer<typeof uploadSchema>;
