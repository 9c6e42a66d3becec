import type { LookupAddress, LookupOptions } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';

const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

/** Only ordinary addresses on the internet. Every special range is out, tunnels to IPv4 included. */
export function isPublicAddress(text: string): boolean {
  if (!isIP(text) || !ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  if (address instanceof ipaddr.IPv4) return address.range() === 'unicast';
  // NAT64 is how a network without IPv4 reaches public hosts, so the address inside decides.
  if (address.isIPv4MappedAddress() || address.range() === 'rfc6052') {
    const isWellKnown = address.parts[2] === 0;
    return isWellKnown && isPublicAddress(address.toByteArray().slice(12).join('.'));
  }
  return address.range() === 'unicast' && address.match(GLOBAL_IPV6);
}

const refusal = (what: string) =>
  `${what} is a private, loopback or link-local address. Use a public one, or set WEBHOOK_ALLOW_PRIVATE=true.`;

/** Why a URL is refused as it stands. A name is judged by `guardedLookup`, at each connection. */
export function refusalOf(url: URL): string | undefined {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const isRefused = isIP(host) ? !isPublicAddress(host) : /(^|\.)localhost\.?$/.test(host);
  return isRefused ? refusal(host) : undefined;
}

type Resolve = (hostname: string, options: LookupOptions & { all: true }) => Promise<LookupAddress[]>;

/** The socket connects to the very addresses checked here, so a name cannot change its answer in between. */
export function guardedLookup(resolve: Resolve = lookup): LookupFunction {
  return (hostname, options, callback) => {
    resolve(hostname, { ...options, all: true }).then(
      (addresses) => {
        const [first] = addresses;
        const refused = addresses.find(({ address }) => !isPublicAddress(address));
        if (!first) callback(new Error(`${hostname} has no address.`), []);
        else if (refused)
          callback(new Error(refusal(`${hostname} resolves to ${refused.address}, which`)), []);
        else if (options.all) callback(null, addresses);
        else callback(null, first.address, first.family);
      },
      (error: Error) => callback(error, []),
    );
  };
}
