import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { parseEnv } from 'node:util';
import { settingsSchema, type Settings } from './settings';

/** The settings, checked, with `DATA_DIR` and `STORE_ROOT` as absolute paths. */
export type Config = Settings & { STORE_ROOT: string };

export class SettingError extends Error {
  override readonly name = 'SettingError';
}

/** Throws a SettingError that names the first bad setting. An empty value counts as unset. */
export function parseConfig(environment: Record<string, string | undefined>): Config {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value?.trim()));
  const parsed = settingsSchema.safeParse(given);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    throw new SettingError(`The setting ${String(issue?.path[0])} ${issue?.message}.`);
  }
  const DATA_DIR = path.resolve(parsed.data.DATA_DIR);
  return {
    ...parsed.data,
    DATA_DIR,
    // More connections than the cores can keep busy only take turns, which costs a tenth of the writes.
    STORE_ROOT: path.resolve(DATA_DIR, parsed.data.STORE_ROOT ?? 'content'),
  };
}

/** Reads the environment, and `.env` for what the environment leaves out. */
export function loadConfig(): Config {
  if (existsSync('.env')) {
    // Into the environment itself, because the AWS SDK looks there for its credentials.
    const saved = parseEnv(readFileSync('.env', 'utf8').replace(/^\uFEFF/, ''));
    for (const [name, value] of Object.entries(saved)) process.env[name] ??= value;
  }
  // The SDK is pinned to a release that supports Node 20, so its notice about later ones is noise.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  return parseConfig(process.env);
}

/** Next and next-auth take their settings from the environment alone. Call before loading them. */
export function configureNext(dev: boolean): void {
  Object.assign(process.env, {
    NODE_ENV: dev ? 'development' : 'production',
    NEXT_TELEMETRY_DISABLED: '1',
    // The server vouches for each request's host, and a fixed address would override that.
    AUTH_TRUST_HOST: 'true',
  });
  delete process.env.NEXTAUTH_URL;
}

/** All that the embedded PostgreSQL's programs inherit: no secrets, and no stray `PG*` or locale settings. */
export function programEnvironment(): NodeJS.ProcessEnv {
  const { PATH, SystemRoot, NODE_ENV } = process.env;
  return { PATH, SystemRoot, NODE_ENV, LC_ALL: 'C', TZ: 'UTC' };
}

export function startedByNpx(): boolean {
  const { npm_lifecycle_event: event, npm_lifecycle_script: command = '' } = process.env;
  return event === 'npx' && /^\W?strongroom\b/.test(command);
}
