import { expect, test } from 'vitest';
import { guardedLookup, isPublicAddress, refusalOf } from './guard';

// Decisions only: nothing here resolves a name or opens a connection.

const words = (text) => text.trim().split(/\s+/);

test.each(
  words(`0.0.0.0 10.1.2.3 100.64.0.1 127.0.0.1 127.9.9.9 169.254.1.1 172.16.0.1 172.31.255.255 192.168.1.1 198.18.0.1
    224.0.0.1 255.255.255.255 :: ::1 fe80::1 fe80::1%eth0 fd00::1 fec0::1 ff02::1 ::ffff:10.0.0.1 ::7f00:1 64:ff9b::a00:1
    64:ff9b:1::808:808 2002:a00:1:: 2001::1 nonsense`),
)('%s is not public', (address) => expect(isPublicAddress(address)).toBe(false));

test.each(words('8.8.8.8 172.32.0.1 100.128.0.1 2606:4700::1111 ::ffff:8.8.8.8 64:ff9b::808:808'))(
  '%s is public',
  (address) => expect(isPublicAddress(address)).toBe(true),
);

test.each(
  words(
    '2130706433 0x7f.1 0177.0.0.1 127.1 [::1] [::ffff:127.0.0.1] LOCALHOST a.localhost. example.com@10.0.0.1',
  ),
)('http://%s is refused however it is spelled', (host) =>
  expect(refusalOf(new URL(`http://${host}`))).toContain('WEBHOOK_ALLOW_PRIVATE'),
);

function lookUp(addresses, options = {}) {
  const resolve = async () => addresses.map((address) => ({ address, family: 4 }));
  return new Promise((done, fail) =>
    guardedLookup(resolve)('hooks.example', options, (error, found) => (error ? fail(error) : done(found))),
  );
}

test('a name is left to the lookup, which hands the socket the addresses that it checked', async () => {
  expect(refusalOf(new URL('https://hooks.example/in'))).toBeUndefined();
  expect(await lookUp(['8.8.8.8'])).toBe('8.8.8.8');
  expect(await lookUp(['8.8.8.8'], { all: true })).toEqual([{ address: '8.8.8.8', family: 4 }]);
});

test('a name with any private address is refused', async () => {
  await expect(lookUp(['8.8.8.8', '10.0.0.7'])).rejects.toThrow('hooks.example resolves to 10.0.0.7');
});
