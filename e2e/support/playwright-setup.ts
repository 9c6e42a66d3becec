import { execFileSync } from 'node:child_process';
import { packageRoot } from '@/lib/server/platform/package-files';
import { findChromium } from './chromium';
import { startSharedPostgres } from './postgres';

export default async function setUp() {
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: packageRoot, stdio: 'inherit' });
  process.env.CHROMIUM_PATH = await findChromium();
  return startSharedPostgres();
}
