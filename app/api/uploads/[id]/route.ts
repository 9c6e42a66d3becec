import { uploadParams } from '@/lib/contracts/uploads';
import { route } from '@/lib/server/http/routing/route';
import { withMethodOverride } from '@/lib/server/http/tus/method-override';
import { serveTus } from '@/lib/server/http/tus/serve-tus';

export const HEAD = route({
  name: 'getUploadOffset',
  tag: 'Uploads',
  summary: 'Ask where a resumable upload stands',
  description: 'tus 1.0: answers with `Upload-Offset`, and with `File-Id` once it is complete.',
  access: 'editor',
  params: uploadParams,
  status: 200,
  handle: ({ context, request, params }) => serveTus(context, request, params.id),
});

export const PATCH = route({
  name: 'continueUpload',
  tag: 'Uploads',
  summary: 'Add bytes to a resumable upload',
  description:
    'tus 1.0: send `application/offset+octet-stream` with `Upload-Offset`. The last answers with `File-Id`.',
  access: 'editor',
  params: uploadParams,
  upload: { raw: true },
  handle: ({ context, request, params }) => serveTus(context, request, params.id),
});

export const DELETE = route({
  name: 'discardUpload',
  tag: 'Uploads',
  summary: 'Discard a resumable upload',
  access: 'editor',
  params: uploadParams,
  handle: ({ context, request, params }) => serveTus(context, request, params.id),
});

export const POST = route({
  name: 'overrideUploadMethod',
  tag: 'Uploads',
  summary: 'Continue or discard a resumable upload, for clients that can only POST',
  description: 'tus 1.0: counts as the `PATCH` or `DELETE` that `X-HTTP-Method-Override` names.',
  access: 'editor',
  params: uploadParams,
  upload: { raw: true },
  handle: ({ context, request, params }) => serveTus(context, withMethodOverride(request), params.id),
});
