import type { z } from 'zod';
import type { Contents, JsonSchema, OpenApiDocument, Operation, Parameter } from '@/lib/contracts/openapi';
import { problemSchema } from '@/lib/contracts/problems';
import { webhookMessageSchema } from '@/lib/contracts/webhooks';
import type { RouteDeclaration, RouteTable } from '../routing/route';
import { endpointsOf } from '../routing/router';
import { describeHeaders, protocolOf, type HeaderName } from './openapi-headers';
import { toSchema, type Components } from './openapi-schema';

const BYTES: JsonSchema = { type: 'string', format: 'binary' };

/** Tags in reading order. Any others follow. */
const FIRST_TAGS = [
  'Files',
  'Content',
  'Locks',
  'Versions',
  'Folders',
  'Search',
  'Trash',
  'Uploads',
  'Events',
  'Webhooks',
];

function headerParameters(names: HeaderName[] | undefined): Parameter[] {
  return Object.entries(describeHeaders(names)).map(([name, header]) => ({ name, in: 'header', ...header }));
}

function parametersOf(declaration: RouteDeclaration, components: Components): Parameter[] {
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
  return [
    ...from('path', declaration.params),
    ...from('query', declaration.query),
    ...headerParameters(protocolOf(declaration).takes),
  ];
}

function requestBodyOf(declaration: RouteDeclaration, components: Components): Operation['requestBody'] {
  const { body, upload } = declaration;
  const { rawType = upload?.raw && 'application/octet-stream' } = protocolOf(declaration);
  const content: Contents = {};
  if (body) content['application/json'] = { schema: toSchema(body, 'input', components) };
  if (upload?.form) {
    const { properties } = toSchema(upload.form, 'input', components);
    content['multipart/form-data'] = {
      schema: { type: 'object', required: ['file'], properties: { file: BYTES, ...properties } },
    };
  }
  if (rawType) content[rawType] = { schema: BYTES };
  if (Object.keys(content).length === 0) return undefined;
  return { required: body ? !body.safeParse({}).success : upload !== undefined, content };
}

function responsesOf(
  method: string,
  declaration: RouteDeclaration,
  components: Components,
): Operation['responses'] {
  const { response, produces, status } = declaration;
  const { takes = [], gives = [], ranged } = protocolOf(declaration);
  const answer = (description: string, headers: HeaderName[], content?: Contents) => ({
    description,
    ...(headers.length > 0 && { headers: describeHeaders(headers) }),
    ...(method !== 'HEAD' && { content }),
  });
  const content: Contents | undefined = response
    ? { 'application/json': { schema: toSchema(response, 'output', components) } }
    : produces
      ? { [produces]: { schema: BYTES } }
      : undefined;
  return {
    [status ?? (content ? 200 : 204)]: answer(status === 202 ? 'Queued.' : 'Done.', gives, content),
    ...(ranged &&
      method === 'GET' && { 206: answer('The range asked for.', [...gives, 'Content-Range'], content) }),
    ...(takes.includes('If-None-Match?') && { 304: answer('Your copy is current.', ['ETag']) }),
    default: answer('Refused or failed; `code` says why.', ['X-Request-Id', 'Retry-After?'], {
      'application/problem+json': { schema: toSchema(problemSchema, 'output', components) },
    }),
  };
}

function operationOf(method: string, declaration: RouteDeclaration, components: Components): Operation {
  const { name, tag, summary, description, access, basic } = declaration;
  const schemes = access === 'public' ? [] : ['token', 'session', ...(basic ? ['password'] : [])];
  return {
    operationId: name,
    tags: [tag],
    summary,
    description,
    'x-access': access,
    security: schemes.map((scheme) => ({ [scheme]: [] })),
    parameters: parametersOf(declaration, components),
    requestBody: requestBodyOf(declaration, components),
    responses: responsesOf(method, declaration, components),
  };
}

function webhookOperation(components: Components): Operation {
  const schema = toSchema(webhookMessageSchema, 'output', components);
  return {
    operationId: 'receiveChange',
    tags: ['Webhooks'],
    summary: 'What your receiver is sent',
    description: 'Signed to the Standard Webhooks specification.',
    security: [],
    parameters: headerParameters(['webhook-id', 'webhook-timestamp', 'webhook-signature']),
    requestBody: { required: true, content: { 'application/json': { schema } } },
    responses: {
      '2XX': { description: 'Received. Anything else is retried.' },
      410: { description: 'Switches the webhook off.' },
    },
  };
}

/** OpenAPI 3.1, made from the same declarations that guard and validate the routes. */
export function buildOpenApi(table: RouteTable): OpenApiDocument {
  const schemas: Components = {};
  const paths = Object.fromEntries(
    endpointsOf(table).map(({ path, methods }) => [
      path.replace(/\[(\w+)\]/g, '{$1}'),
      Object.fromEntries(
        [...methods].map(([method, declaration]) => [
          method.toLowerCase(),
          operationOf(method, declaration, schemas),
        ]),
      ),
    ]),
  );
  const used = Object.values(paths).flatMap((methods) => Object.values(methods).map(({ tags }) => tags[0]));
  const tags = new Set([...FIRST_TAGS.filter((tag) => used.includes(tag)), ...used.sort()]);
  return {
    openapi: '3.1.0',
    info: {
      title: 'Strongroom',
      version: '1',
      description: 'Store files, check them out one person at a time, and keep every version.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: '/' }],
    tags: [...tags].map((name) => ({ name })),
    paths,
    webhooks: { change: { post: webhookOperation(schemas) } },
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
