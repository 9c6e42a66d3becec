import { listOf } from '@/lib/contracts/primitives';
import { uploadSchema } from '@/lib/contracts/uploads';
import { route } from '@/lib/server/http/routing/route';
import { listUploads } from '@/lib/server/library/uploads/list-uploads';
import { describeTus, serveTus } from '@/lib/server/http/tus/serve-tus';

export const OPTIONS = route({
  name: 'describeUploads',
  tag: 'Uploads',
  summary: 'Learn the tus version, its extensions and the size limit',
  access: 'public',
  handle: async ({ context }) => describeTus(context),
});

export const POST = route({
  name: 'startUpload',
  tag: 'Uploads',
  summary: 'Start a resumable upload',
  description:
    'tus 1.0: send `Tus-Resumable`, `Upload-Length` and `Upload-Metadata`, with `filename`, and `folderId` for a new document or `fileId` for a check-in. `Location` names the upload.',
  access: 'editor',
  status: 201,
  handle: ({ context, request }) => serveTus(context, request),
});

export const GET = route({
  name: 'listUploads',
  tag: 'Uploads',
  summary: 'List your unfinished uploads',
  access: 'user',
  response: listOf(uploadSchema),
  handle: ({ context }) => listUploads(context),
});
