import { idParams, listOf } from '@/lib/contracts/primitives';
import { createdShareSchema, createShareSchema, shareSchema } from '@/lib/contracts/shares';
import { route } from '@/lib/server/http/routing/route';
import { createShare, listShares } from '@/lib/server/library/sharing/manage-shares';

export const GET = route({
  name: 'listShares',
  tag: 'Share links',
  summary: "List a document's working links",
  description: "Your own; for a manager, everyone's.",
  access: 'user',
  params: idParams,
  response: listOf(shareSchema),
  handle: ({ context, params }) => listShares(context, params.id),
});

export const POST = route({
  name: 'createShare',
  tag: 'Share links',
  summary: 'Make a public link to a document',
  access: 'editor',
  params: idParams,
  body: createShareSchema,
  response: createdShareSchema,
  status: 201,
  handle: ({ context, params, body }) => createShare(context, params.id, body),
});
