import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { freePort, startPeer, unpackDebian, type Running } from './peer';

/** nginx serving and accepting the files in `folder`/files. */
export async function startNginx(folder: string): Promise<Running> {
  const root = unpackDebian('nginx', ['nginx']);
  const port = await freePort();
  mkdirSync(path.join(folder, 'files'), { recursive: true });
  const temporaryPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  );
  writeFileSync(
    path.join(folder, 'nginx.conf'),
    `daemon off; worker_processes auto; pid nginx.pid; ${process.getuid?.() === 0 ? 'user root;' : ''}
    events {}
    http {
      access_log off; sendfile on; client_max_body_size 0; client_body_buffer_size 1m; ${temporaryPaths.join(' ')}
      server { listen 127.0.0.1:${port}; root files; dav_methods PUT; }
    }`,
  );
  return startPeer([`${root}/usr/sbin/nginx`, '-p', folder, '-c', 'nginx.conf', '-e', 'error.log'], port);
}
