import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import type { OpenApiDocument } from '@/lib/contracts/openapi';

interface Seen {
  status: number;
  headers: Headers;
  bytes: Buffer;
}

/** The document lets later releases add fields. This release must send none that it does not describe. */
function closed<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value), (_key, part) =>
    part?.type === 'object' && part.properties ? { additionalProperties: false, ...part } : part,
  );
}

/** A function that lists the ways in which an answer differs from what the document promises. */
export function createChecker(document: OpenApiDocument) {
  const ajv = new Ajv2020({
    strict: false,
    validateSchema: false,
    inlineRefs: false,
    code: { optimize: false },
  });
  formats(ajv);
  ajv.addSchema({ components: closed(document.components) }, 'api');
  const validators = new Map<object, ReturnType<typeof ajv.compile>>();
  const validatorOf = (schema: object) => {
    if (!validators.has(schema))
      validators.set(
        schema,
        ajv.compile(JSON.parse(JSON.stringify(closed(schema)).replaceAll('"#/', '"api#/'))),
      );
    return validators.get(schema)!;
  };
  // "{" sorts after letters, so a literal segment is tried before a parameter.
  const routes = Object.keys(document.paths)
    .sort()
    .map((path) => ({
      methods: document.paths[path]!,
      pattern: new RegExp(`^${path.replace(/\{\w+\}/g, '[^/]+')}/?$`),
    }));

  return (method: string, pathname: string, { status, headers, bytes }: Seen): string[] => {
    const operation = routes.find(({ pattern }) => pattern.test(pathname))?.methods[method.toLowerCase()];
    const isPreflight = method === 'OPTIONS' && status === 204 && !headers.has('tus-version');
    if (!operation || isPreflight) return [];
    const promised = operation.responses[status] ?? (status >= 400 ? operation.responses.default : undefined);
    if (!promised) return [`status ${status} is not described`];

    const faults = Object.entries(promised.headers ?? {})
      .filter(([name, { required }]) => required && !headers.has(name))
      .map(([name]) => `the header ${name} is missing`);
    if (!promised.content) return bytes.length > 0 ? [...faults, 'it has a body'] : faults;
    if (promised.content['*/*']) return faults;

    const type = headers.get('content-type')?.split(';')[0] ?? '';
    const schema = promised.content[type]?.schema;
    if (!schema) return [...faults, `the type ${type} is not described`];
    if (schema.format === 'binary') return faults;
    const validate = validatorOf(schema);
    if (validate(JSON.parse(bytes.toString()))) return faults;
    return [
      ...faults,
      ...validate.errors!.map(
        (error) => `body${error.instancePath} ${error.message} ${JSON.stringify(error.params)}`,
      ),
    ];
  };
}

let checker: Promise<ReturnType<typeof createChecker>> | undefined;

/** Throws unless the answer is as the server's OpenAPI document describes it. */
export async function checkConformance(method: string, url: URL, answer: Seen): Promise<void> {
  // Without a request id it is a page's or a proxy's answer, not the API's.
  if (!url.pathname.startsWith('/api/') || !answer.headers.has('x-request-id')) return;
  checker ??= fetch(new URL('/api/openapi.json', url)).then(async (response) =>
    createChecker(await response.json()),
  );
  const faults = (await checker)(method, url.pathname, answer);
  if (faults.length > 0)
    throw new Error(
      `${method} ${url.pathname} answered ${answer.status}, unlike the OpenAPI document: ${faults.join('; ')}`,
    );
}
