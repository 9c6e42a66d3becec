import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Command, Option } from 'commander';
import { afterAll, describe, expect, test } from 'vitest';
import { z } from 'zod';
import { wholeNumber } from '@/cli/user/verb';
import { recorded } from '../formats';
import { clientBreaks, describeClient } from './client';
import { commandBreaks, describeCommands } from './commands';
import { openApiBreaks } from './openapi';
import { describeSettings, settingBreaks } from './settings';

// Each row is a part of the line that must be reported, and the change that must cause it.
const line = (part: string) => expect.stringContaining(part);

describe('the comparison of OpenAPI documents', () => {
  function breaksAfter(change: (parts: any) => unknown) {
    const document = recorded('1', 'openapi');
    const { paths, components } = document;
    const create = paths['/api/users'].post;
    const input = create.requestBody.content['application/json'].schema;
    const search = paths['/api/search'].get;
    const limit = search.parameters.find(({ name }) => name === 'limit');
    const patch = paths['/api/file/{id}'].patch;
    const details = patch.requestBody.content['application/json'].schema.properties;
    change({ ...components.schemas, paths, create, input, search, limit, patch, details });
    return openApiBreaks(recorded('1', 'openapi'), document);
  }

  test.each<[string, (parts: any) => unknown]>([
    ['GET /api/tags is gone', ({ paths }) => delete paths['/api/tags']],
    ['PUT /api/file/{id} is gone', ({ paths }) => delete paths['/api/file/{id}'].put],
    ['is no longer named', ({ search }) => (search.operationId = 'find')],
    ['now needs the access "admin"', ({ search }) => (search['x-access'] = 'admin')],
    ['no longer admits by token', ({ search }) => search.security.shift()],
    ['query limit: is gone', ({ limit }) => (limit.name = 'size')],
    ['query limit: is now required', ({ limit }) => (limit.required = true)],
    ['query limit: maximum was 100 and is 99', ({ limit }) => limit.schema.maximum--],
    ['query limit: minimum was 1 and is 2', ({ limit }) => limit.schema.minimum++],
    ['query limit: multipleOf was none', ({ limit }) => (limit.schema.multipleOf = 5)],
    ['role: default was "editor"', ({ input }) => (input.properties.role.default = 'viewer')],
    ['role: no longer takes "viewer"', ({ input }) => input.properties.role.enum.pop()],
    ['name: is gone', ({ input }) => delete input.properties.name],
    ['name: is now required', ({ input }) => input.required.push('name')],
    ['name: maxLength was 512', ({ input }) => input.properties.name.maxLength--],
    ['name: pattern was none', ({ input }) => (input.properties.name.pattern = '^a')],
    ['name: no longer takes string', ({ input }) => (input.properties.name.enum = ['a'])],
    ['.*: no longer takes any value', ({ input }) => (input.additionalProperties = false)],
    ['summary: no longer takes null', ({ details }) => details.summary.anyOf.pop()],
    ['tags: maxItems was 100', ({ details }) => details.tags.anyOf[0].maxItems--],
    ['tags[]: minLength was 1', ({ details }) => details.tags.anyOf[0].items.minLength++],
    [
      'no longer takes number',
      ({ details }) => (details.properties.anyOf[0].additionalProperties.anyOf[1].type = 'integer'),
    ],
    ['request.body: is now required', ({ patch }) => (patch.requestBody.required = true)],
    ['body.application/json: is gone', ({ create }) => (create.requestBody.content = {})],
    ['response.201: is gone', ({ create }) => delete create.responses[201]],
    ['ETag: is gone', ({ patch }) => delete patch.responses[200].headers.ETag],
    ['versionp: is gone', ({ File }) => delete File.properties.versionp],
    ['id: may now be absent', ({ File }) => File.required.shift()],
    ['version: may now be null', ({ File }) => (File.properties.version.type = ['string', 'null'])],
    ['id: may now be string', ({ File }) => (File.properties.id.type = 'string')],
    ['created: format was "date-time"', ({ File }) => delete File.properties.created.format],
    ['is never "failed" now', ({ File }) => File.properties.textStatus.enum.pop()],
    [
      'request.body.application/json.data: is gone',
      ({ WebhookMessage }) => delete WebhookMessage.properties.data,
    ],
  ])('reports %s', (expected, change) => expect(breaksAfter(change)).toContainEqual(line(expected)));

  test('lets things be added and widened', () => {
    const breaks = breaksAfter(({ paths, File, input, limit, search }) => {
      paths['/api/new'] = { get: search };
      File.properties.color = input.properties.color = { type: 'string' };
      File.required.push('color');
      File.properties.textStatus.enum.push('skipped');
      input.properties.role.enum.push('guest');
      input.required = [];
      limit.schema.maximum++;
    });
    expect(breaks).toEqual([]);
  });
});

describe('the comparison of clients', () => {
  const SOURCE = `
    export interface Item { id: number; tags: string[]; parent?: Item }
    export type Kind = 'a' | 'b';
    export class Failure extends Error { code = 1; }
    export const create = () => ({
      get: (key: number | string, options?: { kind?: Kind; onDone?(size: number): void }) => null! as Promise<Item>,
      drop() {},
    });`;
  const folder = mkdtempSync(path.join(tmpdir(), 'strongroom-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  writeFileSync(
    path.join(folder, 'tsconfig.json'),
    '{ "compilerOptions": { "strict": true, "lib": ["es5"] } }',
  );
  function described(source: string) {
    writeFileSync(path.join(folder, 'client.ts'), source);
    return describeClient(folder, 'client.ts');
  }
  const before = described(SOURCE);
  const breaksAfter = (from: string, to: string) => clientBreaks(before, described(SOURCE.replace(from, to)));

  test.each([
    ['create is gone', 'export const', 'const'],
    ['type Kind is gone', 'export type', 'type'],
    ['drop: is gone', 'drop() {},', ''],
    ['drop(arguments).1: is now required', 'drop()', 'drop(id: number)'],
    ['get(arguments).2: is now required', 'options?', 'options'],
    ['get(arguments).1: no longer takes string', 'number | string', 'number'],
    ['kind: is gone', 'kind?: Kind;', ''],
    ['kind: no longer takes "b"', " | 'b'", ''],
    ['onDone(arguments).1: may now be null', 'size: number', 'size: number | null'],
    ['get(result): may now be object', 'Promise<Item>', 'Item'],
    ['get(result)[].id: may now be absent', 'id: number', 'id?: number'],
    ['tags[]: may now be number', 'string[]', 'number[]'],
    ['type Item.parent: is gone', 'parent?: Item', ''],
    ['Failure(result).code: is gone', 'code = 1;', ''],
  ])('reports %s', (expected, from, to) => expect(breaksAfter(from, to)).toContainEqual(line(expected)));

  test.each([
    ['drop()', 'keep() {}, drop(force?: boolean)'],
    ['id: number;', 'id: number; name: string;'],
    ["'b'", "'b' | 'c'"],
    ['size: number', 'size: number, total: number'],
  ])('lets %s become %s', (from, to) => expect(breaksAfter(from, to)).toEqual([]));
});

describe('the comparison of commands', () => {
  const FIRST = {
    verb: 'put <paths...>',
    label: '-m, --label <text>',
    limit: [1, 64],
    fallback: 8,
    kinds: ['a', 'b'],
    more: (_verb: Command): unknown => null,
  };
  function programWith(changes = {}) {
    const { verb, label, limit, fallback, kinds, more } = { ...FIRST, ...changes };
    const program = new Command('tool');
    const command = program.command(verb).option(label).option('--force');
    command.option('--limit <count>', '', wholeNumber(limit[0], limit[1]), fallback);
    more(command.addOption(new Option('--only <kind>').choices(kinds)));
    return program;
  }
  const breaksAfter = (changes: object) =>
    commandBreaks(describeCommands(programWith()), programWith(changes));

  test.each<[string, Partial<typeof FIRST>]>([
    ['tool put is gone', { verb: 'send <paths...>' }],
    ['argument 1 is gone', { verb: 'put' }],
    ['argument 1 no longer takes several', { verb: 'put <path>' }],
    ['argument 2 is now required', { verb: 'put <path> <to>' }],
    ['-m is gone', { label: '--label <text>' }],
    ['-m now means --message', { label: '-m, --message <text>' }],
    ['--label now takes no value', { label: '-m, --label' }],
    ['--label no longer takes "some text"', { more: (verb) => verb.options[0].choices(['a']) }],
    ['--limit no longer takes "64"', { limit: [1, 63] }],
    ['--limit no longer takes "1"', { limit: [2, 64] }],
    ['--limit has another default', { fallback: 4 }],
    ['--only no longer takes "b"', { kinds: ['a'] }],
    ['--to is now required', { more: (verb) => verb.requiredOption('--to <folder>') }],
  ])('reports %s', (expected, changes) => expect(breaksAfter(changes)).toContainEqual(line(expected)));

  test('lets things be added and widened', () => {
    const more = (verb: Command) => verb.alias('put').option('--quiet');
    expect(breaksAfter({ verb: 'send [paths...]', limit: [0, 99], kinds: ['a', 'b', 'c'], more })).toEqual(
      [],
    );
  });
});

describe('the comparison of settings', () => {
  const days = (min: number, max: number) => z.coerce.number().min(min).max(max).default(30);
  const first = z.object({
    DAYS: days(0, 365),
    STORE: z.enum(['disk', 's3']).optional(),
    QUIET: z.stringbool().optional(),
    NAME: z.string().optional(),
  });
  const before = describeSettings(first);

  test.each<[string, z.ZodObject]>([
    ['NAME is gone', first.omit({ NAME: true })],
    ['KEY is now required', first.extend({ KEY: z.string() })],
    ['DAYS has another default', first.extend({ DAYS: days(0, 365).default(7) })],
    ['DAYS no longer takes "365"', first.extend({ DAYS: days(0, 364) })],
    ['DAYS no longer takes "0"', first.extend({ DAYS: days(1, 365) })],
    ['STORE no longer takes "s3"', first.extend({ STORE: z.enum(['disk']).optional() })],
    ['NAME no longer takes "some text"', first.extend({ NAME: z.url().optional() })],
    ['QUIET gives "true" another meaning', first.extend({ QUIET: z.string().optional() })],
    ['STORE no longer takes "s3"', first.refine(({ STORE, NAME }) => STORE !== 's3' || NAME)],
  ])('reports %s', (expected, schema) =>
    expect(settingBreaks(before, schema)).toContainEqual(line(expected)),
  );

  test('lets things be added and widened', () => {
    expect(settingBreaks(before, first.extend({ DAYS: days(0, 999), KEY: z.string().optional() }))).toEqual(
      [],
    );
  });
});
