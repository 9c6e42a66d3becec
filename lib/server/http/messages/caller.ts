import { isIP } from 'node:net';
import type { Config } from '@/lib/server/platform/config';

export interface Caller {
  address: string | null;
  origin: string;
}

/** How the server tells code inside Next who is calling. It overwrites whatever the client sent. */
export const ADDRESS_HEADER = 'x-strongroom-address';

type HeaderReader = (name: string) => string | undefined;

const HOST = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i;

/** Each proxy appends the address that it saw, so only the last `proxies` entries can be believed. */
function forwardedAddress(header: string | undefined, proxies: number): string | undefined {
  const entries = header?.split(',') ?? [];
  const entry = entries[Math.max(0, entries.length - proxies)]?.trim();
  return entry && isIP(entry) ? entry : undefined;
}

export function describeCaller(
  config: Config,
  header: HeaderReader,
  socketAddress: string | undefined,
): Caller {
  const forwarded = (name: string) =>
    config.TRUSTED_PROXIES > 0 ? header(`x-forwarded-${name}`) : undefined;
  const address = forwardedAddress(forwarded('for'), config.TRUSTED_PROXIES) ?? socketAddress;
  const host = forwarded('host')?.split(',')[0]?.trim() ?? header('host') ?? '';
  const scheme = forwarded('proto')?.startsWith('https') ? 'https' : 'http';
  const origin = `${scheme}://${host}`;
  return {
    address: address?.replace(/^::ffff:/, '') ?? null,
    origin: config.PUBLIC_URL ?? (HOST.test(host) && URL.canParse(origin) ? origin : 'http://localhost'),
  };
}

/** Inside Next, where the server has already replaced these headers with what it believes. */
export function relayedCaller(header: HeaderReader): Caller {
  return {
    address: header(ADDRESS_HEADER) || null,
    origin: `${header('x-forwarded-proto') ?? 'http'}://${header('x-forwarded-host') ?? header('host')}`,
  };
}
