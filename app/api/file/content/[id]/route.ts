import { downloadQuery, expectedRevisionSchema } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { findDownload } from '@/lib/server/documents/content/find-download';
import { setContent } from '@/lib/server/documents/files/set-content';
import { unsetContent } from '@/lib/server/documents/files/unset-content';
import { downloadReply } from '@/lib/server/http/files/download';
import { targetOf } from '@/lib/server/http/files/entity-tags';
import { isMultipart } from '@/lib/server/http/messages/input';
import { alias, route } from '@/lib/server/http/routing/route';
import { formUpload, rawUpload } from '@/lib/server/http/files/upload';

export const GET = route({
  name: 'getContent',
  tag: 'Content',
  summary: "Download a version's bytes",
  description: 'Honours `Range`, `If-Range` and `If-None-Match`.',
  access: 'user',
  params: idParams,
  query: downloadQuery,
  produces: '*/*',
  handle: async ({ context, request, params, query }) =>
    downloadReply(request, await findDownload(context, context.actor, params.id), query.inline),
});

export const HEAD = alias(GET, 'headContent');

export const PUT = route({
  name: 'setContent',
  tag: 'Content',
  summary: "Replace the head's bytes",
  description: 'A raw body is checked against `Content-Digest`, if there is one.',
  access: 'editor',
  conditional: true,
  params: idParams,
  upload: { form: expectedRevisionSchema, raw: true },
  handle: ({ context, request, params }) =>
    setContent(
      context,
      targetOf(request, params),
      isMultipart(request) ? formUpload(request, expectedRevisionSchema) : rawUpload(request),
    ),
});

export const DELETE = route({
  name: 'unsetContent',
  tag: 'Content',
  summary: "Remove the head's bytes",
  access: 'editor',
  conditional: true,
  params: idParams,
  handle: ({ context, request, params }) => unsetContent(context, targetOf(request, params)),
});
