import type { Config } from '@/lib/server/platform/config';
import { METHODS } from './router';

/**
 * The CORS headers for a page at one of CORS_ORIGINS. Credentials are never allowed, so such a page
 * needs a token; and without credentials the wildcards are valid.
 */
export function corsHeaders(
  config: Config,
  origin: string | undefined,
  isPreflight: boolean,
): Record<string, string> {
  if (config.CORS_ORIGINS.length === 0) return {};
  if (!origin || !config.CORS_ORIGINS.includes(origin)) return { vary: 'Origin' };
  const allowed = { vary: 'Origin', 'access-control-allow-origin': origin };
  if (!isPreflight) return { ...allowed, 'access-control-expose-headers': '*' };
  return {
    ...allowed,
    'access-control-allow-methods': METHODS.join(', '),
    'access-control-allow-headers': 'Authorization, *',
    'access-control-max-age': '600',
  };
}
