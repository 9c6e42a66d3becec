import type { FileVersion } from '@/lib/contracts/files';
import { FILE_FIELDS, type FieldType } from '@/lib/server/documents/chain/file-columns.sql';
import type { Sql } from '@/lib/server/platform/database/sql';
import { invalid } from '@/lib/server/platform/problem';

export interface ScalarField {
  name: keyof FileVersion;
  type: Exclude<FieldType, 'json'>;
  value: Sql;
}

const SCALAR_FIELDS = new Map(
  Object.entries(FILE_FIELDS)
    .filter(([, { type }]) => type !== 'json')
    .map(([name, field]) => [name, { ...field, name } as ScalarField]),
);

export function scalarField(name: string, use: 'search' | 'sort'): ScalarField {
  const field = SCALAR_FIELDS.get(name);
  if (field) return field;
  throw invalid(
    `Cannot ${use} by "${name.slice(0, 100).toWellFormed()}". The fields are: ${[...SCALAR_FIELDS.keys()].join(', ')}.`,
  );
}
