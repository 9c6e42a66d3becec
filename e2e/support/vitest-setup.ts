import { build } from '../../scripts/build/index.mjs';
import { startSharedPostgres } from './postgres';
import { offerSharedApps } from './shared-app';

export default async function setUp() {
  await build({ portal: false });
  const stopPostgres = await startSharedPostgres();
  const stopApps = await offerSharedApps();
  return () => stopApps().finally(stopPostgres);
}
