import path from 'node:path';
import ts from 'typescript';
import { schemaComparer, type Schema } from './schemas';

/** The exports as schemas, which outlast the compiler and the libraries that the types were written with. */
export interface ClientDescription {
  values: Record<string, Schema>;
  types: Record<string, Schema>;
  named: Record<string, Schema>;
}

const ENTRY = 'lib/client/index.ts';

function describeExports(program: ts.Program, entry: string): ClientDescription {
  const checker = program.getTypeChecker();
  const named: Record<string, Schema> = {};
  const names = new Map<ts.Type, string>();
  const isBuiltIn = (symbol?: ts.Symbol) =>
    symbol?.declarations?.some(
      (node) => program.isSourceFileDefaultLibrary(node.getSourceFile()) && !ts.isMappedTypeNode(node),
    );

  function objectOf(fields: { name: string; type: ts.Type; isOptional: boolean }[]): Schema {
    return {
      type: 'object',
      properties: Object.fromEntries(
        fields.map(({ name, type, isOptional }) => [name, describe(type, isOptional)]),
      ),
      required: fields.filter(({ isOptional }) => !isOptional).map(({ name }) => name),
    };
  }

  function describeCall(signature: ts.Signature): Schema {
    const parameters = signature.parameters.map((symbol, index) => {
      const node = symbol.valueDeclaration as ts.ParameterDeclaration;
      const isOptional = checker.isOptionalParameter(node) || Boolean(node.dotDotDotToken);
      return { name: String(index + 1), type: checker.getTypeOfSymbol(symbol), isOptional };
    });
    return { parameters: objectOf(parameters), returns: describe(signature.getReturnType()) };
  }

  function describeObject(type: ts.Type): Schema {
    const fields = type
      .getProperties()
      .filter((symbol) => !isBuiltIn(symbol) && symbol.name !== 'prototype')
      .map((symbol) => ({
        name: symbol.name,
        type: checker.getTypeOfSymbol(symbol),
        isOptional: Boolean(symbol.flags & ts.SymbolFlags.Optional),
      }));
    const calls = [...type.getCallSignatures(), ...type.getConstructSignatures()].map(describeCall);
    const values = type.getStringIndexType();
    return {
      ...objectOf(fields),
      ...(calls.length > 0 && { calls }),
      ...(values && { additionalProperties: describe(values) }),
    };
  }

  function describe(type: ts.Type, isOptional = false): Schema {
    if (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return {};
    if (type.isTypeParameter()) return describe(type.getConstraint() ?? checker.getUnknownType());
    if (type.isUnion()) {
      const members = type.types.filter(({ flags }) => !(isOptional && flags & ts.TypeFlags.Undefined));
      return members.length === 1
        ? describe(members[0])
        : { anyOf: members.map((member) => describe(member)) };
    }
    if (type.isLiteral()) return { type: typeof type.value, const: type.value };
    if (type.flags & ts.TypeFlags.BooleanLiteral)
      return { type: 'boolean', const: checker.typeToString(type) === 'true' };
    if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)))
      return { type: checker.typeToString(type) };
    if (isBuiltIn(type.symbol)) {
      // Such as Blob, or a Promise or an Array, of which only what it holds can change.
      const [held] = checker.getTypeArguments(type as ts.TypeReference);
      const holds =
        held && !held.isTypeParameter() && /^(Readonly)?Array$|^Promise$|^Async/.test(type.symbol.name);
      return { type: type.symbol.name.replace('Readonly', ''), ...(holds && { items: describe(held) }) };
    }
    if (!names.has(type)) {
      const name = String(names.size);
      names.set(type, name);
      named[name] = describeObject(type);
    }
    return { $ref: names.get(type) };
  }

  const description: ClientDescription = { values: {}, types: {}, named };
  for (const exported of checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(entry)!)!,
  )) {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyExportDeclaration);
    if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly)
      description.values[exported.name] = describe(checker.getTypeOfSymbol(symbol));
    if (symbol.flags & ts.SymbolFlags.Type)
      description.types[exported.name] = describe(checker.getDeclaredTypeOfSymbol(symbol));
  }
  return description;
}

/** What `strongroom/client` exports in a checkout, or what another file of it does. */
export function describeClient(checkout: string, file = ENTRY): ClientDescription {
  const entry = path.resolve(checkout, file);
  const { config } = ts.readConfigFile(path.join(checkout, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: [ENTRY] }, ts.sys, checkout);
  return describeExports(ts.createProgram([entry], { ...options, types: [], incremental: false }), entry);
}

/** Each way in which `now` fails a program that was written against `before`. */
export function clientBreaks(before: ClientDescription, now: ClientDescription): string[] {
  const compare = schemaComparer(before.named, now.named);
  const values = Object.entries(before.values).flatMap(([name, old]) =>
    now.values[name] ? compare(name, old, now.values[name], 'received') : [`${name} is gone`],
  );
  // A type alone does not say which way it travels. The functions that use it do, and are held to that above.
  const types = Object.entries(before.types).flatMap(([name, old]) => {
    if (!now.types[name]) return [`type ${name} is gone`];
    const breaks = compare(`type ${name}`, old, now.types[name], 'received');
    return compare(name, old, now.types[name], 'sent').length > 0 ? breaks : [];
  });
  return [...values, ...types];
}
