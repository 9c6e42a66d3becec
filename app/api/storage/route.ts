import { storageSchema } from '@/lib/contracts/storage';
import { route } from '@/lib/server/http/routing/route';
import { getStorage } from '@/lib/server/maintenance/usage/get-storage';

export const GET = route({
  name: 'getStorage',
  tag: 'Service',
  summary: 'Show what is stored, what deduplication saved, and failed jobs',
  access: 'admin',
  response: storageSchema,
  handle: ({ context }) => getStorage(context),
});
