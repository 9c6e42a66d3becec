import { fileSchema } from '@/lib/contracts/files';
import { idParams } from '@/lib/contracts/primitives';
import { holdSchema, placeHoldSchema } from '@/lib/contracts/retention';
import { fileReply } from '@/lib/server/http/files/entity-tags';
import { route } from '@/lib/server/http/routing/route';
import { getHold, setHold } from '@/lib/server/documents/retention/legal-hold';

export const GET = route({
  name: 'getHold',
  tag: 'Retention',
  summary: 'Read why a document is under a legal hold',
  access: 'admin',
  params: idParams,
  response: holdSchema,
  handle: ({ context, params }) => getHold(context, params.id),
});

export const PUT = route({
  name: 'placeHold',
  tag: 'Retention',
  summary: 'Put a legal hold on a document',
  description: "Takes any version's id, also while the document is checked out or in the trash.",
  access: 'admin',
  params: idParams,
  body: placeHoldSchema,
  response: fileSchema,
  handle: async ({ context, params, body }) => fileReply(await setHold(context, params.id, body.reason)),
});

export const DELETE = route({
  name: 'liftHold',
  tag: 'Retention',
  summary: 'Lift a legal hold',
  access: 'admin',
  params: idParams,
  response: fileSchema,
  handle: async ({ context, params }) => fileReply(await setHold(context, params.id, null)),
});
