import { existsSync } from 'node:fs';
import path from 'node:path';

// The headless shell first: a full browser draws its own toolbar for every context, which doubles the work.
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];
const ON_MACOS = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** CHROMIUM_PATH, else an installed browser, else the one that came from npm. Nothing is downloaded. */
export async function findChromium() {
  const folders = process.env.PATH?.split(path.delimiter) ?? [];
  const candidates = [...NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))), ON_MACOS];
  const installed = process.env.CHROMIUM_PATH || candidates.find((file) => existsSync(file));
  return installed ?? (await import('@sparticuz/chromium')).default.executablePath();
}
