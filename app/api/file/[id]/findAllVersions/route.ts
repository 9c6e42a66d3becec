import { z } from 'zod';
import { fileSchema } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { listVersions } from '@/lib/server/documents/files/get-file';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'listVersions',
  tag: 'Versions',
  summary: "List a document's versions, oldest first",
  access: 'user',
  params: idParams,
  response: z.array(fileSchema),
  handle: ({ context, params }) => listVersions(context, params.id),
});
