import { isDeepStrictEqual } from 'node:util';
import type { OpenApiDocument, Operation } from '@/lib/contracts/openapi';
import { schemaComparer, type Schema } from './schemas';

const ACCESS = ['public', 'user', 'editor', 'admin'];

const objectOf = (fields: [string, { schema: Schema; required?: boolean }][]): Schema => ({
  type: 'object',
  properties: Object.fromEntries(fields.map(([name, { schema }]) => [name, schema])),
  required: fields.filter(([, { required }]) => required).map(([name]) => name),
});

const bodyOf = (content = {}) => ({ schema: objectOf(Object.entries(content)) });

/** All of a request as one schema, so that one set of rules serves parameters, bodies and fields. */
function requestOf({ parameters = [], requestBody }: Operation): Schema {
  const fields = parameters.map((one): [string, any] => [`${one.in} ${one.name}`, one]);
  if (requestBody) fields.push(['body', { ...bodyOf(requestBody.content), required: requestBody.required }]);
  return objectOf(fields);
}

function responsesOf({ responses }: Operation): Schema {
  return objectOf(
    Object.entries(responses).map(([status, { headers = {}, content }]) => [
      status,
      { schema: objectOf([...Object.entries(headers), ['body', bodyOf(content)]]) },
    ]),
  );
}

function* termsBroken(before: Operation, now: Operation) {
  if (now.operationId !== before.operationId) yield `is no longer named ${before.operationId}`;
  const rank = (operation: Operation) => ACCESS.indexOf(operation['x-access'] ?? 'public');
  if (rank(now) > rank(before) || rank(now) < 0) yield `now needs the access "${now['x-access']}"`;
  const ways = ({ security }: Operation) => (security?.length ? security : [{}]);
  for (const way of ways(before))
    if (!ways(now).some((one) => isDeepStrictEqual(one, way) || isDeepStrictEqual(one, {})))
      yield `no longer admits by ${Object.keys(way).join() || 'no credentials'}`;
}

/** Each way in which `now` fails a program that was written against `before`. */
export function openApiBreaks(before: OpenApiDocument, now: OpenApiDocument): string[] {
  const compare = schemaComparer(before.components.schemas, now.components.schemas);
  const breaks = Object.keys(before.components.schemas)
    .filter((name) => !now.components.schemas[name])
    .map((name) => `The schema ${name} is gone`);
  for (const section of ['paths', 'webhooks'] as const) {
    // A webhook's request comes to the program, and its response from it.
    const [request, response] =
      section === 'paths' ? (['sent', 'received'] as const) : (['received', 'sent'] as const);
    for (const [path, methods] of Object.entries(before[section]))
      for (const [method, old] of Object.entries<Operation>(methods)) {
        const where = `${method.toUpperCase()} ${path}`;
        const operation = now[section][path]?.[method];
        if (!operation) breaks.push(`${where} is gone`);
        else
          breaks.push(
            ...[...termsBroken(old, operation)].map((line) => `${where} ${line}`),
            ...compare(`${where} request`, requestOf(old), requestOf(operation), request),
            ...compare(`${where} response`, responsesOf(old), responsesOf(operation), response),
          );
      }
  }
  return breaks;
}
