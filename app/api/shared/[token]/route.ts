import { sharedFileSchema, sharedParams, unlockShareSchema } from '@/lib/contracts/shares';
import { route } from '@/lib/server/http/routing/route';
import { openShare } from '@/lib/server/library/sharing/open-share';

export const GET = route({
  name: 'getShared',
  tag: 'Share links',
  summary: 'Read what a link shows',
  description: 'Answers 401 `password_required` if the link has a password.',
  access: 'public',
  params: sharedParams,
  response: sharedFileSchema,
  handle: ({ context, params }) => openShare(context, params.token),
});

export const POST = route({
  name: 'unlockShared',
  tag: 'Share links',
  summary: 'Read what a link shows, with its password',
  access: 'public',
  readsOnly: true,
  params: sharedParams,
  body: unlockShareSchema,
  response: sharedFileSchema,
  handle: ({ context, params, body }) => openShare(context, params.token, body.password),
});
