import { bundleServer } from './bundle.mjs';
import { generate } from './generate.mjs';
import { install } from './install.mjs';
import { buildPortal } from './portal.mjs';

export { copyPdfjs } from './portal.mjs';

/** Brings the checkout up to date, doing only what is needed. */
export async function build({ portal }) {
  install();
  await generate();
  await bundleServer();
  if (portal) await buildPortal();
}

export function exitWith(error) {
  console.error(error.message);
  process.exit(1);
}
