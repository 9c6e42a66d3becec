import { build } from '../../scripts/build/index.mjs';
import { startSharedPostgres } from './postgres';

export default async function setUp() {
  await build({ portal: false });
  return startSharedPostgres();
}
