import { createContext, use, useState, type ReactNode } from 'react';
import type { JsonSchema } from '@/lib/contracts/openapi';

/** The document's named schemas. */
export const Schemas = createContext<Record<string, JsonSchema>>({});

export interface FieldFacts {
  name: string;
  schema: JsonSchema;
  description?: string;
  note?: string;
}

const nameOf = (reference: string) => reference.slice(reference.lastIndexOf('/') + 1);

function typeOf(schema: JsonSchema): string {
  if (schema.$ref) return nameOf(schema.$ref);
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.map(typeOf).join(' | ');
  const values = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (values) return values.map((value) => JSON.stringify(value)).join(' | ');
  if (schema.type === 'array') return `list of ${typeOf((schema.items ?? {}) as JsonSchema)}`;
  return schema.format === 'binary' ? 'bytes' : (schema.format ?? [schema.type ?? 'any'].flat().join(' | '));
}

/** The object inside a schema, through references, lists and unions. */
function objectIn(schema: JsonSchema | undefined, named: Record<string, JsonSchema>): JsonSchema | undefined {
  if (!schema || schema.properties) return schema;
  const inner = schema.$ref
    ? [named[nameOf(schema.$ref)]]
    : (schema.anyOf ?? [schema.items as JsonSchema | undefined]);
  return inner.map((one) => objectIn(one, named)).find(Boolean);
}

/** The document marks code with backticks, and uses no other Markdown. */
export function Prose({ text }: { text: string }) {
  return text.split('`').map((piece, index) =>
    index % 2 ? (
      <code key={index} className="text-ink font-mono text-[0.92em]">
        {piece}
      </code>
    ) : (
      piece
    ),
  );
}

/** Its content is rendered only once it is open. */
export function Disclosure({ summary, children }: { summary: ReactNode; children: ReactNode }) {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="text-muted w-fit cursor-pointer py-0.5 text-[13px]">{summary}</summary>
      {open && <div className="mt-1">{children}</div>}
    </details>
  );
}

export function FieldList({ fields }: { fields: FieldFacts[] }) {
  const named = use(Schemas);
  return (
    <ul className="divide-y rounded-md border text-[13px]">
      {fields.map(({ name, schema, note, description = schema.description }) => (
        <li key={name} className="px-3 py-1.5 wrap-anywhere">
          <div className="flex flex-wrap gap-x-3">
            <code className="font-mono font-medium">{name}</code>
            <span className="text-muted">
              {typeOf(schema)}
              {schema.default !== undefined && `, by default ${JSON.stringify(schema.default)}`}
            </span>
            {note && <span className="text-accent">{note}</span>}
          </div>
          {description && (
            <p className="text-muted">
              <Prose text={description} />
            </p>
          )}
          {objectIn(schema, named) && (
            <Disclosure summary="Fields">
              <SchemaFields schema={schema} />
            </Disclosure>
          )}
        </li>
      ))}
    </ul>
  );
}

/** In answers nearly every field is always there, so only requests mark the required ones. */
export function SchemaFields({ schema, marksRequired }: { schema: JsonSchema; marksRequired?: boolean }) {
  const { properties, required = [] } = objectIn(schema, use(Schemas)) ?? {};
  if (!properties) return null;
  const fields = Object.entries(properties as Record<string, JsonSchema>).map(([name, field]) => ({
    name,
    schema: field,
    note: marksRequired && required.includes(name) ? 'required' : undefined,
  }));
  return <FieldList fields={fields} />;
}

export function TypeName({ type, schema }: { type: string; schema: JsonSchema }) {
  return (
    <span className="text-muted text-[13px]">
      {type}: {typeOf(schema)}
    </span>
  );
}
