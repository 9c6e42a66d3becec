import { revokeTokenQuery } from '@/lib/contracts/accounts';
import { idParams } from '@/lib/contracts/primitives';
import { revokeToken } from '@/lib/server/accounts/tokens/tokens';
import { route } from '@/lib/server/http/routing/route';

export const DELETE = route({
  name: 'revokeToken',
  tag: 'Accounts',
  summary: 'Revoke an API token',
  access: 'user',
  params: idParams,
  query: revokeTokenQuery,
  handle: ({ context, params, query }) => revokeToken(context, params.id, query),
});
