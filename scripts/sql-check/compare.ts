import ts from 'typescript';
import type { Statement } from './collect';
import type { Description, Kind } from './describe';

function kindOfValue(value: unknown): Kind | null {
  if (value === null || value === undefined) return null;
  if (Array.isArray(value)) {
    const item = value.map(kindOfValue).find(Boolean);
    return item ? `${item}[]` : null;
  }
  if (value instanceof Date) return 'date';
  return value instanceof Uint8Array ? 'bytes' : (typeof value as Kind);
}

function kindsOfType(type: ts.Type, checker: ts.TypeChecker): Kind[] {
  if (type.isUnion()) return type.types.flatMap((member) => kindsOfType(member, checker));
  if (type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) return [];
  if (type.flags & ts.TypeFlags.StringLike) return ['string'];
  if (type.flags & ts.TypeFlags.NumberLike) return ['number'];
  if (type.flags & ts.TypeFlags.BooleanLike) return ['boolean'];
  if (checker.isArrayType(type)) {
    const [item] = checker.getTypeArguments(type as ts.TypeReference);
    return kindsOfType(item!, checker).map((kind): Kind => `${kind}[]`);
  }
  return [({ Date: 'date', Buffer: 'bytes' } as const)[type.symbol?.name as 'Date'] ?? 'json'];
}

/** Times and JSON travel as text, and any text may be cast in the statement itself. */
function takes(expected: Kind, given: Kind, isCast: boolean): boolean {
  return expected === given || (given === 'string' && (isCast || expected === 'date' || expected === 'json'));
}

/** Where a statement's parameters and columns are not what its TypeScript says. */
export function mismatches(
  { text, values, row }: Statement,
  described: Description,
  checker: ts.TypeChecker,
): string[] {
  const faults: string[] = [];
  for (const [index, expected] of described.parameters.entries()) {
    const isCast = text.includes(`$${index + 1}::`);
    for (const given of new Set([...values[index]!].map(kindOfValue)))
      if (given && !takes(expected, given, isCast))
        faults.push(`parameter $${index + 1} must be ${expected}, and is given ${given}`);
  }
  for (const field of row?.getProperties() ?? []) {
    const column = described.columns.get(field.name);
    const declared = kindsOfType(checker.getTypeOfSymbol(field), checker);
    if (!column) faults.push(`the row type has "${field.name}", and the statement has no such column`);
    else if (column !== 'json' && declared.some((kind) => kind !== column))
      faults.push(
        `the column "${field.name}" is ${column}, and the row type says ${[...new Set(declared)].join(' or ')}`,
      );
  }
  return faults;
}
