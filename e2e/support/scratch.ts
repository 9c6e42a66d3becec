import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { startApp, type AppOptions } from './app';

/** A private folder that is removed when the running test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(path.join(tmpdir(), 'strongroom-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** An app that is closed when the running test ends. */
export async function scratchApp(options?: AppOptions) {
  const app = await startApp(options);
  onTestFinished(app.close);
  return app;
}
