import { z } from 'zod';
import { problemSchema } from '@/lib/contracts/problems';
import type { RouteDeclaration, RouteTable } from './route';
import { endpointsOf } from './router';

type JsonSchema = z.core.JSONSchema.BaseSchema;
type Components = Record<string, unknown>;

const BYTES = { type: 'string', format: 'binary' };

/** Converts a schema, moving the named ones that it uses into `components`. */
function toSchema(schema: z.ZodType, io: 'input' | 'output', components: Components): JsonSchema {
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

function parametersOf(declaration: RouteDeclaration, components: Components): unknown[] {
  const from = (place: 'path' | 'query', object: z.ZodType | undefined) => {
    const { properties = {}, required = [] } = object ? toSchema(object, 'input', components) : {};
    return Object.entries(properties as Record<string, JsonSchema>).map(
      ([name, { description, ...schema }]) => ({
        name,
        in: place,
        required: place === 'path' || required.includes(name),
        description,
        schema,
      }),
    );
  };
  const header = (name: string, description: string) => [
    { name, in: 'header', description, schema: { type: 'string' } },
  ];
  return [
    ...from('path', declaration.params),
    ...from('query', declaration.query),
    ...(declaration.conditional ? header('If-Match', "The head's revision or SHA-256, in quotes.") : []),
    ...(declaration.idempotent
      ? header('Idempotency-Key', 'A repeat with the same key gets the first answer.')
      : []),
  ];
}

function requestBodyOf({ body, upload }: RouteDeclaration, components: Components): unknown {
  const content: Record<string, { schema: unknown }> = {};
  if (body) content['application/json'] = { schema: toSchema(body, 'input', components) };
  if (upload?.form) {
    const { properties } = toSchema(upload.form, 'input', components);
    content['multipart/form-data'] = {
      schema: { type: 'object', required: ['file'], properties: { file: BYTES, ...properties } },
    };
  }
  if (upload?.raw) content['application/octet-stream'] = { schema: BYTES };
  if (!body && !upload) return undefined;
  return { required: !body?.safeParse({}).success, content };
}

function responsesOf({ response, produces, status }: RouteDeclaration, components: Components): unknown {
  const content = response
    ? { 'application/json': { schema: toSchema(response, 'output', components) } }
    : produces && { [produces]: { schema: BYTES } };
  return {
    [status ?? (content ? 200 : 204)]: { description: 'Done.', content },
    default: {
      description: 'Refused or failed; `code` says why.',
      content: { 'application/problem+json': { schema: toSchema(problemSchema, 'output', components) } },
    },
  };
}

function operationOf(declaration: RouteDeclaration, components: Components): unknown {
  const { name, tag, summary, description, access, basic } = declaration;
  return {
    operationId: name,
    tags: [tag],
    summary,
    description,
    'x-access': access,
    security:
      access === 'public' ? [] : [{ token: [] }, { session: [] }, ...(basic ? [{ password: [] }] : [])],
    parameters: parametersOf(declaration, components),
    requestBody: requestBodyOf(declaration, components),
    responses: responsesOf(declaration, components),
  };
}

/** OpenAPI 3.1, made from the same declarations that guard and validate the routes. */
export function buildOpenApi(table: RouteTable) {
  const schemas: Components = {};
  const paths = Object.fromEntries(
    endpointsOf(table).map(({ path, methods }) => [
      path.replace(/\[(\w+)\]/g, '{$1}'),
      Object.fromEntries(
        [...methods].map(([method, declaration]) => [
          method.toLowerCase(),
          operationOf(declaration, schemas),
        ]),
      ),
    ]),
  );
  return {
    openapi: '3.1.0',
    info: {
      title: 'Strongroom',
      version: '1',
      description: 'Store files, check them out one person at a time, and keep every version.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: '/' }],
    paths,
    components: {
      schemas,
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer' },
        session: { type: 'apiKey', in: 'cookie', name: 'next-auth.session-token' },
        password: { type: 'http', scheme: 'basic' },
      },
    },
  };
}
