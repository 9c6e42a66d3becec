import { fileSchema } from '@/lib/contracts/files';
import { uploadParams, uploadTargetSchema } from '@/lib/contracts/uploads';
import { fileReply } from '@/lib/server/http/files/entity-tags';
import { route } from '@/lib/server/http/routing/route';
import { completeUpload } from '@/lib/server/library/uploads/complete-upload';

export const POST = route({
  name: 'completeUpload',
  tag: 'Uploads',
  summary: 'Complete an upload that was refused at its end',
  description:
    'An empty body tries again. `fileId` checks in on that head instead; `folderId` makes a new document.',
  access: 'editor',
  params: uploadParams,
  body: uploadTargetSchema,
  response: fileSchema,
  handle: async ({ context, params, body }) => fileReply(await completeUpload(context, params.id, body)),
});
