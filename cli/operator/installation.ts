import { existsSync } from 'node:fs';
import path from 'node:path';
import { loadConfig } from '@/lib/server/platform/config';
import type { OpenServices } from '@/lib/server/platform/services/context';
import { withServices } from '@/lib/server/platform/services/open-services';

/** Like `withServices`, but never makes a new installation, which would verify and back up as perfectly sound. */
export function withInstallation<Result>(work: (services: OpenServices) => Promise<Result>): Promise<Result> {
  const config = loadConfig();
  if (!config.DATABASE_URL && !existsSync(path.join(config.DATA_DIR, 'postgres')))
    throw new Error(
      `There is no Strongroom in ${config.DATA_DIR}. Set DATA_DIR or DATABASE_URL as for the server.`,
    );
  return withServices(work, config);
}
