import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createRequire } from 'node:module';
import type createNext from 'next';
import { ADDRESS_HEADER, describeCaller } from '@/lib/server/http/messages/caller';
import { pageHeaders } from '@/lib/server/http/pages/page-headers';
import { configureNext, type Config } from '@/lib/server/platform/config';
import { packageRoot } from '@/lib/server/platform/package-files';
import type { Services } from '@/lib/server/platform/services/context';
import type { Listener } from './listen';

export interface PortalOptions {
  dev: boolean;
  port: number;
}

async function loadNext({ dev, port }: PortalOptions) {
  configureNext(dev);
  const next = createRequire(import.meta.url)('next') as typeof createNext;
  const app = next({ dev, port, dir: packageRoot });
  await app.prepare();
  return app.getRequestHandler();
}

/** Replaces whatever the client sent under these names, so that next-auth and the pages can trust them. */
function vouchFor(request: IncomingMessage, response: ServerResponse, config: Config, dev: boolean): void {
  const { headers, url = '/' } = request;
  const { address, origin } = describeCaller(
    config,
    (name) => headers[name]?.toString(),
    request.socket.remoteAddress,
  );
  const { host, protocol } = new URL(origin);
  headers['x-forwarded-host'] = host;
  headers['x-forwarded-proto'] = protocol.slice(0, -1);
  headers[ADDRESS_HEADER] = address ?? '';
  headers['x-strongroom-path'] = url;
  // In development the API comes this way too, and sets its own headers.
  if (url.startsWith('/api/') && !url.startsWith('/api/auth/')) return;

  const nonce = randomBytes(16).toString('base64');
  const security = pageHeaders(config, { nonce, dev, secure: protocol === 'https:' });
  headers['x-nonce'] = nonce;
  // Next reads the nonce for its own scripts from here.
  headers['content-security-policy'] = security['Content-Security-Policy'];
  for (const [name, value] of Object.entries(security)) response.setHeader(name, value);
}

/** Next is loaded for the first page, so a process that serves only the API never pays for it. */
export function createPortalListener({ config, log }: Services, options: PortalOptions): Listener {
  let loading: ReturnType<typeof loadNext> | undefined;

  return async (request, response) => {
    try {
      vouchFor(request, response, config, options.dev);
      if (request.headers.expect) response.writeContinue();
      loading ??= loadNext(options).catch((error: unknown) => {
        loading = undefined;
        throw error;
      });
      const handle = await loading;
      await handle(request, response);
    } catch (err) {
      log.error({ err }, 'the portal could not answer');
      if (response.headersSent) return void response.destroy();
      response.writeHead(503, { 'Content-Type': 'text/plain; charset=utf-8' });
      response.end("The portal is not available. The server's log says why.\n");
    }
  };
}
