import { archiveSchema } from '@/lib/contracts/archives';
import { createArchive } from '@/lib/server/library/archives/create-archive';
import { contentDisposition } from '@/lib/server/http/files/content-disposition';
import { Reply } from '@/lib/server/http/messages/reply';
import { route } from '@/lib/server/http/routing/route';

export const POST = route({
  name: 'downloadArchive',
  tag: 'Content',
  summary: 'Download versions and folders as one ZIP',
  description:
    'Each file is recorded as a download. Documents without content are named in `Not included.txt`.',
  access: 'user',
  readsOnly: true,
  body: archiveSchema,
  produces: 'application/zip',
  async handle({ context, body }) {
    const { filename, bytes } = await createArchive(context, body);
    const headers = {
      'content-type': 'application/zip',
      'content-disposition': contentDisposition('attachment', filename),
    };
    return new Reply(200, headers, bytes);
  },
});
