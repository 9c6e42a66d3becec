import { fileSchema } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { getLatest } from '@/lib/server/documents/files/get-file';
import { fileReply } from '@/lib/server/http/files/entity-tags';
import { route } from '@/lib/server/http/routing/route';

export const GET = route({
  name: 'getLatest',
  tag: 'Versions',
  summary: "Read the head of any version's document",
  access: 'user',
  params: idParams,
  response: fileSchema,
  handle: async ({ context, params }) => fileReply(await getLatest(context, params.id)),
});
