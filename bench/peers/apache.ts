import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CONNECTIONS, freshBytes, type Work } from '../load/measure';
import { freePort, startPeer, unpackDebian, type Running } from './peer';

const LOCK_INFO =
  '<?xml version="1.0"?><lockinfo xmlns="DAV:"><lockscope><exclusive/></lockscope><locktype><write/></locktype></lockinfo>';

/** Apache with mod_dav: locks, but no accounts, no history and no fsync. */
export async function startApache(folder: string): Promise<Running & { lockCycle: Work }> {
  const root = unpackDebian('apache', ['apache2-bin', 'libapr1', 'libaprutil1']);
  const port = await freePort();
  const files = path.join(folder, 'files');
  mkdirSync(files, { recursive: true });
  const names = Array.from({ length: CONNECTIONS }, (_, index) => path.join(files, `${index}.bin`));
  for (const name of names) writeFileSync(name, freshBytes());
  // Started by root, its workers run as nobody.
  for (const entry of [folder, files, ...names]) chmodSync(entry, 0o777);

  const modules = ['mpm_event', 'authz_core', 'dav', 'dav_fs'];
  writeFileSync(
    path.join(folder, 'httpd.conf'),
    `${modules.map((name) => `LoadModule ${name}_module ${root}/usr/lib/apache2/modules/mod_${name}.so`).join('\n')}
    ServerName localhost
    Listen 127.0.0.1:${port}
    User #65534
    Group #65534
    PidFile httpd.pid
    ErrorLog error.log
    MaxKeepAliveRequests 0
    DocumentRoot files
    DavLockDB locks
    <Directory "${files}">
      Dav On
    </Directory>`,
  );
  const libraries = `${root}/usr/lib/${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`;
  const server = await startPeer(
    [`${root}/usr/sbin/apache2`, '-d', folder, '-f', 'httpd.conf', '-DFOREGROUND'],
    port,
    {
      env: { ...process.env, LD_LIBRARY_PATH: libraries },
    },
  );

  return {
    ...server,
    async lockCycle(send, connection) {
      const file = `/${connection}.bin`;
      const { head } = await send({
        method: 'LOCK',
        path: file,
        headers: { timeout: 'Second-2' },
        body: LOCK_INFO,
      });
      const token = /lock-token: (\S+)/i.exec(head)?.[1] ?? '';
      await send({ method: 'PUT', path: file, headers: { if: `(${token})` }, body: freshBytes() });
      await send({ method: 'UNLOCK', path: file, headers: { 'lock-token': token } });
    },
  };
}
