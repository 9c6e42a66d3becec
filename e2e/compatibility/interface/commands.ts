import { isDeepStrictEqual } from 'node:util';
import { Command, type Argument, type Option } from 'commander';
import { acceptedTexts, accepts, type Parse } from './samples';

interface Input {
  /** For a flag: its long name, and whether a value follows it. */
  means?: string;
  takes?: 'a value' | 'an optional value' | 'no value';
  required: boolean;
  variadic: boolean;
  default?: unknown;
  /** Absent if it takes any text. */
  accepted?: string[];
}

/** By verb, such as "strongroom store move", and then by flag or by "argument 1". */
export type CommandsDescription = Record<string, Record<string, Input>>;

export function programOf(commands: ((program: Command) => void)[]): Command {
  const program = new Command('strongroom');
  for (const register of commands) register(program);
  return program;
}

function verbsOf(command: Command, name = command.name()): [string, Command][] {
  const below = command.commands.flatMap((verb) =>
    [verb.name(), ...verb.aliases()].flatMap((word) => verbsOf(verb, `${name} ${word}`)),
  );
  return [[name, command], ...below];
}

function inputsOf({ registeredArguments, options }: Command): Record<string, Input & { parse?: Parse }> {
  const common = ({ variadic, defaultValue, parseArg }: Argument | Option) => ({
    variadic,
    default: defaultValue,
    parse: parseArg && ((text: string) => parseArg(text, undefined)),
  });
  const flags = options.flatMap((option) => {
    const takes = option.required ? 'a value' : option.optional ? 'an optional value' : 'no value';
    const input = { ...common(option), means: option.long, takes, required: option.mandatory };
    return [option.long, option.short].filter(Boolean).map((flag) => [flag, input]);
  });
  const positions = registeredArguments.map((argument, index) => [
    `argument ${index + 1}`,
    { ...common(argument), required: argument.required },
  ]);
  return Object.fromEntries([...positions, ...flags]);
}

export function describeCommands(program: Command): CommandsDescription {
  const describe = (command: Command) =>
    Object.entries(inputsOf(command)).map(([name, { parse, ...input }]) => [
      name,
      { ...input, accepted: parse && acceptedTexts(parse) },
    ]);
  return Object.fromEntries(
    verbsOf(program).map(([name, verb]) => [name, Object.fromEntries(describe(verb))]),
  );
}

function* inputBreaks(before: Input | undefined, now: (Input & { parse?: Parse }) | undefined) {
  if (!now) return yield 'is gone';
  if (now.required && !before?.required) yield 'is now required';
  if (!before) return;
  if (now.means !== before.means) yield `now means ${now.means}`;
  if (now.takes !== before.takes) yield `now takes ${now.takes}`;
  if (before.variadic && !now.variadic) yield 'no longer takes several values';
  if (!isDeepStrictEqual(now.default, before.default)) yield 'has another default';
  for (const text of before.accepted ?? acceptedTexts(String))
    if (now.parse && !accepts(now.parse, text)) yield `no longer takes "${text}"`;
}

/** Each way in which `program` fails a script that was written against `before`. */
export function commandBreaks(before: CommandsDescription, program: Command): string[] {
  const verbs = new Map(verbsOf(program));
  return Object.entries(before).flatMap(([verb, old]) => {
    if (!verbs.has(verb)) return [`${verb} is gone`];
    const inputs = inputsOf(verbs.get(verb)!);
    return Object.keys({ ...old, ...inputs }).flatMap((name) =>
      [...inputBreaks(old[name], inputs[name])].map((line) => `${verb} ${name} ${line}`),
    );
  });
}
