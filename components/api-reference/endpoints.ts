import type { JsonSchema, OpenApiDocument, Operation } from '@/lib/contracts/openapi';

export interface Endpoint extends Operation {
  method: string;
  /** Absent for the request that a webhook's receiver gets. */
  path?: string;
}

export function endpointsOf({ paths, webhooks }: OpenApiDocument): Endpoint[] {
  const offered = Object.entries(paths)
    .sort(([a], [b]) => a.localeCompare(b, 'en'))
    .flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({
        ...operation,
        method: method.toUpperCase(),
        path,
      })),
    );
  return [...offered, ...Object.values(webhooks).map(({ post }) => ({ ...post, method: 'POST' }))];
}

export function matches({ method, path, summary, operationId, tags }: Endpoint, filter: string): boolean {
  const text = [method, path, summary, operationId, ...tags].join(' ').toLowerCase();
  return filter
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

function sampleOf(name: string, schema: JsonSchema): unknown {
  if (schema.enum) return schema.enum[0];
  return { integer: 1, boolean: true, array: [], object: {} }[String(schema.type)] ?? name.toUpperCase();
}

function bodyArguments(requestBody: Operation['requestBody']): string[] {
  const [type, content] = Object.entries(requestBody?.content ?? {})[0] ?? [];
  if (!content) return [];
  if (type === 'multipart/form-data') return ['-F file=@report.pdf'];
  const header = `-H 'Content-Type: ${type}'`;
  if (type !== 'application/json') return [header, '--data-binary @report.pdf'];
  const { required = [], properties = {} } = content.schema;
  const sample = Object.fromEntries(
    required.map((name) => [name, sampleOf(name, properties[name] as JsonSchema)]),
  );
  return [header, `-d ${quoted(JSON.stringify(sample))}`];
}

/** The least that makes the request, with capitals where a value is to be filled in. */
export function curlCommand(
  { method, path = '', parameters, requestBody, security }: Endpoint,
  origin: string,
): string {
  const required = (place: string) =>
    parameters.filter((one) => one.in === place && one.required).map(({ name }) => name);
  const query = required('query')
    .map((name) => `${name}=${name.toUpperCase()}`)
    .join('&');
  const url =
    origin + path.replace(/\{(\w+)\}/g, (_, name: string) => name.toUpperCase()) + (query && `?${query}`);
  return [
    `curl ${{ GET: '', HEAD: '-I ' }[method] ?? `-X ${method} `}${quoted(url)}`,
    ...(security.length > 0 ? ['-H "Authorization: Bearer $TOKEN"'] : []),
    ...required('header').map((name) => `-H '${name}: ${name === 'Tus-Resumable' ? '1.0.0' : 'VALUE'}'`),
    ...bodyArguments(requestBody),
  ].join(' \\\n  ');
}
