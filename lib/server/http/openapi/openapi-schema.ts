import { z } from 'zod';
import type { JsonSchema } from '@/lib/contracts/openapi';

export type Components = Record<string, JsonSchema>;

/** Converts a schema, moving the named ones that it uses into `components`. */
export function toSchema(schema: z.ZodType, io: 'input' | 'output', components: Components): JsonSchema {
  // Wrapped, so that a named schema at the top becomes a reference too.
  const converted = z.toJSONSchema(z.object({ schema }), {
    io,
    unrepresentable: 'any',
    override: ({ jsonSchema }) => {
      // Later releases may add fields.
      if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      if (jsonSchema.format) delete jsonSchema.pattern;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      delete jsonSchema.id;
    },
  });
  const { properties, $defs } = JSON.parse(
    JSON.stringify(converted).replaceAll('"#/$defs/', '"#/components/schemas/'),
  ) as JsonSchema;
  Object.assign(components, $defs);
  return properties?.schema as JsonSchema;
}
