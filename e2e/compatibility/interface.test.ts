import { afterAll, describe, expect, test } from 'vitest';
import { commands } from '@/lib/generated/commands';
import { packageRoot } from '@/lib/server/platform/package-files';
import { settingsSchema } from '@/lib/server/platform/settings';
import { version } from '@/package.json';
import { startApp } from '../support';
import { ok } from '../support/makers';
import { FORMATS, recorded } from './formats';
import { clientBreaks, describeClient } from './interface/client';
import { commandBreaks, programOf } from './interface/commands';
import { openApiBreaks } from './interface/openapi';
import { settingBreaks } from './interface/settings';

const app = await startApp();
afterAll(app.close);
const client = describeClient(packageRoot);

describe.each(FORMATS)('nothing that format %s offered is removed or narrowed', (format) => {
  test('in the API', async () => {
    const document = await ok(app.anonymous.get('/api/openapi.json'));
    expect(openApiBreaks(recorded(format, 'openapi'), document)).toEqual([]);
  });

  test("in the client's functions and types", () => {
    expect(clientBreaks(recorded(format, 'client'), client)).toEqual([]);
  });

  test("in the command's verbs and flags", async () => {
    expect(commandBreaks(recorded(format, 'commands'), programOf(commands))).toEqual([]);
    for (const flag of ['--version', '-V']) expect((await app.cli([flag])).stdout).toBe(`${version}\n`);
  });

  test('in the settings', () => {
    expect(settingBreaks(recorded(format, 'settings'), settingsSchema)).toEqual([]);
  });
});
