import { z } from 'zod';
import { id } from './primitives';

export const archiveSchema = z
  .object({
    fileIds: z.array(id).default([]).describe('Exactly these versions, at the top of the archive.'),
    folderIds: z
      .array(id)
      .default([])
      .describe('These folders and those below them, with the head of each document.'),
  })
  .refine(
    ({ fileIds, folderIds }) => fileIds.length + folderIds.length > 0,
    'must name something in fileIds or folderIds',
  );

export type ArchiveChoice = z.output<typeof archiveSchema>;
