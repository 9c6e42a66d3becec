import { idParams } from '@/lib/contracts/primitives';
import { retentionSchema, setRetentionSchema } from '@/lib/contracts/retention';
import { route } from '@/lib/server/http/routing/route';
import { getRetention, setRetention } from '@/lib/server/library/folders/folder-retention';

export const GET = route({
  name: 'getRetention',
  tag: 'Retention',
  summary: "Read a folder's retention period",
  description: 'Needs `manage`.',
  access: 'user',
  params: idParams,
  response: retentionSchema,
  handle: ({ context, params }) => getRetention(context, params.id),
});

export const PUT = route({
  name: 'setRetention',
  tag: 'Retention',
  summary: "Set a folder's retention period",
  description: 'Needs `manage`. Shortening or removing it frees no document that is already retained.',
  access: 'editor',
  params: idParams,
  body: setRetentionSchema,
  response: retentionSchema,
  handle: ({ context, params, body }) => setRetention(context, params.id, body.days),
});
