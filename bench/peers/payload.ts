import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { attachEmbeddedPostgres } from '@/lib/server/platform/database/embedded/attach';
import { freePort, PEERS_FOLDER, startPeer, type Running } from './peer';

const VERSION = '3.90.2';
const API_KEY = 'bench-key';
const PROJECT = path.join(PEERS_FOLDER, 'payload');

const FILES = {
  'package.json': JSON.stringify({
    type: 'module',
    dependencies: {
      payload: VERSION,
      '@payloadcms/next': VERSION,
      '@payloadcms/db-postgres': VERSION,
      graphql: '16',
      next: '16.5',
      react: '19',
      'react-dom': '19',
    },
  }),
  'next.config.mjs': `import { withPayload } from '@payloadcms/next/withPayload';
    export default withPayload({ compress: false });`,
  // A pool of 50, because with its default of 10 it hangs under concurrent updates.
  'payload.config.js': `import { postgresAdapter } from '@payloadcms/db-postgres';
    import { buildConfig } from 'payload';
    export default buildConfig({
      secret: 'bench', telemetry: false, typescript: { autoGenerate: false }, admin: { importMap: { autoGenerate: false } },
      db: postgresAdapter({ pool: { connectionString: process.env.DATABASE_URL, max: 50 } }),
      collections: [
        { slug: 'users', auth: { useAPIKey: true }, fields: [] },
        { slug: 'documents', upload: { staticDir: process.env.UPLOADS }, versions: true, fields: [{ name: 'summary', type: 'text' }] },
      ],
    });`,
  'app/api/[...slug]/route.js': `import { REST_GET, REST_PATCH, REST_POST } from '@payloadcms/next/routes';
    import config from '../../../payload.config.js';
    export const GET = REST_GET(config), POST = REST_POST(config), PATCH = REST_PATCH(config);`,
  'seed.js': `import { getPayload } from 'payload';
    import config from './payload.config.js';
    const payload = await getPayload({ config });
    await payload.create({ collection: 'users', data: { email: 'bench@example.com', password: 'bench-password', enableAPIKey: true, apiKey: '${API_KEY}' } });
    process.exit(0);`,
};

function run([command = '', ...args]: string[], env: object = {}): void {
  execFileSync(command, args, {
    cwd: PROJECT,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', ...env },
    stdio: 'pipe',
  });
}

function install(): void {
  if (existsSync(path.join(PROJECT, '.next/BUILD_ID'))) return;
  console.error(`Installing and building Payload ${VERSION} in ${PROJECT}…`);
  for (const [name, text] of Object.entries(FILES)) {
    mkdirSync(path.dirname(path.join(PROJECT, name)), { recursive: true });
    writeFileSync(path.join(PROJECT, name), text);
  }
  run(['npm', 'install', '--ignore-scripts']);
  run(['npx', 'next', 'build']);
}

/** Payload's production build with uploads, versions and an API key, on the same PostgreSQL as Strongroom's. */
export async function startPayload(folder: string): Promise<Running> {
  install();
  const postgres = await attachEmbeddedPostgres(folder, { connections: 100 });
  const env = {
    DATABASE_URL: postgres.url,
    UPLOADS: path.join(folder, 'uploads'),
    NEXT_TELEMETRY_DISABLED: '1',
  };
  // It makes its tables only in development.
  run([process.execPath, 'seed.js'], { ...env, NODE_ENV: 'development' });

  const port = await freePort();
  const command = [
    process.execPath,
    'node_modules/next/dist/bin/next',
    'start',
    '-H',
    '127.0.0.1',
    '-p',
    String(port),
  ];
  const server = await startPeer(command, port, { cwd: PROJECT, env: { ...process.env, ...env } });
  return {
    url: server.url,
    headers: { authorization: `users API-Key ${API_KEY}` },
    stop: () => server.stop().finally(postgres.detach),
  };
}
