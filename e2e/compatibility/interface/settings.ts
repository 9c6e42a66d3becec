import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import { acceptedTexts, accepts } from './samples';

/** By name: the default, and the value that each accepted text stands for. */
export type SettingsDescription = Record<string, { default?: unknown; values: Record<string, unknown> }>;

/** Settings that others need beside them. */
const COMPANIONS = {
  S3_BUCKET: 'bucket',
  ADMIN_EMAIL: 'admin@example.com',
  ADMIN_PASSWORD: 'an example password',
  OIDC_ISSUER: 'https://example.com',
  OIDC_CLIENT_ID: 'id',
  OIDC_CLIENT_SECRET: 'secret',
};

const parserOf = (schema: z.ZodObject, name: string) => (text: string) => {
  const { data, error } = schema.safeParse({ ...COMPANIONS, [name]: text });
  if (error) throw new Error(error.issues[0].message);
  return data[name];
};

export function describeSettings(schema: z.ZodObject): SettingsDescription {
  const defaults = schema.parse({});
  return Object.fromEntries(
    Object.keys(schema.shape).map((name) => {
      const parse = parserOf(schema, name);
      const values = Object.fromEntries(acceptedTexts(parse).map((text) => [text, parse(text)]));
      return [name, { default: defaults[name], values }];
    }),
  );
}

/** Each way in which `schema` fails an installation that was set up for `before`. */
export function settingBreaks(before: SettingsDescription, schema: z.ZodObject): string[] {
  const { data: defaults, error } = schema.safeParse({});
  if (error) return error.issues.map(({ path }) => `${path.join()} is now required`);
  return Object.entries(before).flatMap(([name, old]) => {
    if (!(name in schema.shape)) return [`${name} is gone`];
    const parse = parserOf(schema, name);
    const breaks = Object.entries(old.values).flatMap(([text, value]) => {
      if (!accepts(parse, text)) return [`${name} no longer takes "${text}"`];
      return isDeepStrictEqual(parse(text), value) ? [] : [`${name} gives "${text}" another meaning`];
    });
    return isDeepStrictEqual(defaults[name], old.default)
      ? breaks
      : [`${name} has another default`, ...breaks];
  });
}
