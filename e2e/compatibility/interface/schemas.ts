import { isDeepStrictEqual } from 'node:util';

/** A JSON Schema. For the client's types it may also have `calls`, a list of `{ parameters, returns }`. */
export type Schema = Record<string, any>;

/** What a program sends must still be accepted. What it receives must still be as it was promised. */
export type Direction = 'sent' | 'received';

const OPPOSITE = { sent: 'received', received: 'sent' } as const;
const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];
const NOTES = ['description', 'title', 'examples', 'deprecated'];
const STRUCTURE = [
  'type',
  'const',
  'properties',
  'required',
  'items',
  'additionalProperties',
  'propertyNames',
  'calls',
];

const show = (value: unknown) => JSON.stringify(value) ?? 'none';
const label = (schema: Schema) => ('const' in schema ? show(schema.const) : (schema.type ?? 'any value'));
const isOfType = (schema: Schema, type?: string) =>
  type === undefined || schema.type === type || (schema.type === 'integer' && type === 'number');

/** The plain cases that a schema allows: one for each member of a union, and for each listed value. */
function casesOf(schema: Schema | boolean, named: Record<string, Schema>): Schema[] {
  if (typeof schema === 'boolean') return schema ? [{}] : [];
  const { $ref, anyOf, oneOf, enum: values, ...rest } = schema;
  let parts = $ref ? [named[$ref.split('/').at(-1)]] : (anyOf ?? oneOf);
  parts ??= values?.map((value: unknown) => ({ const: value }));
  parts ??= Array.isArray(rest.type) ? rest.type.map((type) => ({ type })) : undefined;
  return parts ? parts.flatMap((part: Schema) => casesOf({ ...rest, ...part }, named)) : [schema];
}

/** Any keyword that is not understood counts as a limit, so a new kind of rule cannot slip through. */
function tighterLimits(before: Schema, now: Schema): string[] {
  const isTighter = (key: string) => {
    if (LOWER_BOUNDS.includes(key)) return now[key] > (before[key] ?? -Infinity);
    if (UPPER_BOUNDS.includes(key)) return now[key] < (before[key] ?? Infinity);
    if (key === 'default') return key in before && !isDeepStrictEqual(before[key], now[key]);
    return key in now && !isDeepStrictEqual(before[key], now[key]);
  };
  return [...new Set([...Object.keys(now), 'default'])]
    .filter((key) => !NOTES.includes(key) && !STRUCTURE.includes(key) && isTighter(key))
    .map((key) => `: ${key} was ${show(before[key])} and is ${show(now[key])}`);
}

/**
 * Makes a function that lists how a schema breaks a program written for an earlier one. Each line starts
 * with the path inside the schema. The arguments are the schemas that `$ref` can name, then and now.
 */
export function schemaComparer(namedBefore: Record<string, Schema>, namedNow: Record<string, Schema>) {
  const known = new Map<string, string[]>();
  const under = (step: string, breaks: string[]) => breaks.map((line) => step + line);
  const fewest = (outcomes: string[][]) => outcomes.sort((a, b) => a.length - b.length)[0];

  function compareFields(before: Schema, now: Schema, direction: Direction): string[] {
    const removedOrChanged = Object.entries<Schema>(before.properties ?? {}).flatMap(([name, field]) =>
      under(
        `.${name}`,
        now.properties?.[name] ? compare(field, now.properties[name], direction) : [': is gone'],
      ),
    );
    const [demands, offers] = direction === 'sent' ? [now, before] : [before, now];
    const unmet = (demands.required ?? [])
      .filter((name: string) => now.properties?.[name] && !offers.required?.includes(name))
      .map((name: string) => `.${name}: ${direction === 'sent' ? 'is now required' : 'may now be absent'}`);
    return [...removedOrChanged, ...unmet];
  }

  function compareCalls(before: Schema, now: Schema, direction: Direction): string[] {
    const compareCall = (old: Schema, call: Schema) => [
      ...under('(arguments)', compare(old.parameters, call.parameters, OPPOSITE[direction])),
      ...under('(result)', compare(old.returns, call.returns, direction)),
    ];
    return (before.calls ?? []).flatMap(
      (old: Schema) =>
        fewest((now.calls ?? []).map((call: Schema) => compareCall(old, call))) ?? [': cannot be called'],
    );
  }

  function compareCase(before: Schema, now: Schema, direction: Direction): string[] {
    const isSent = direction === 'sent';
    const inner = ['items', 'additionalProperties', 'propertyNames']
      .filter((key) => key in before || (isSent && key in now))
      .flatMap((key) =>
        under(key === 'items' ? '[]' : '.*', compare(before[key] ?? {}, now[key] ?? {}, direction)),
      );
    const lostForms = ['format', 'pattern']
      .filter((key) => key in before && before[key] !== now[key])
      .map((key) => `: ${key} was ${show(before[key])} and is ${show(now[key])}`);
    return [
      ...(isSent ? tighterLimits(before, now) : lostForms),
      ...compareFields(before, now, direction),
      ...compareCalls(before, now, direction),
      ...inner,
    ];
  }

  function compareCases(before: Schema[], now: Schema[], direction: Direction): string[] {
    const allows = (wide: Schema, one: Schema) =>
      isOfType(one, wide.type) && (!('const' in wide) || wide.const === one.const);
    if (direction === 'sent')
      return before.flatMap(
        (old) =>
          fewest(now.filter((one) => allows(one, old)).map((one) => compareCase(old, one, direction))) ?? [
            `: no longer takes ${label(old)}`,
          ],
      );
    // A list of names, such as the error codes, may grow but not shrink.
    const lost = before.filter((old) => 'const' in old && !now.some((one) => allows(one, old)));
    const unexpected = now.flatMap(
      (one) =>
        fewest(
          before.filter((old) => isOfType(one, old.type)).map((old) => compareCase(old, one, direction)),
        ) ?? [`: may now be ${label(one)}`],
    );
    return [...lost.map((old) => `: is never ${label(old)} now`), ...unexpected];
  }

  function compare(before: Schema, now: Schema, direction: Direction): string[] {
    const key = JSON.stringify([before, now, direction]);
    if (!known.has(key)) {
      // A type that holds itself meets this entry, which ends the descent.
      known.set(key, []);
      known.set(key, [
        ...new Set(compareCases(casesOf(before, namedBefore), casesOf(now, namedNow), direction)),
      ]);
    }
    return known.get(key)!;
  }

  return (where: string, before: Schema, now: Schema, direction: Direction) =>
    under(where, compare(before, now, direction));
}
