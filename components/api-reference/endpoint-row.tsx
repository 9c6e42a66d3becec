import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Badge, type Tone } from '@/components/ui/badge';
import { CopyField } from '@/components/ui/copy-field';
import type { OperationResponse } from '@/lib/contracts/openapi';
import { curlCommand, type Endpoint } from './endpoints';
import { Disclosure, FieldList, Prose, SchemaFields, TypeName } from './fields';

const METHOD_TONES: Record<string, Tone> = {
  GET: 'info',
  POST: 'success',
  PUT: 'warning',
  PATCH: 'warning',
  DELETE: 'danger',
};
const CALLERS = {
  public: 'Needs no account.',
  user: 'For any account.',
  editor: 'For editors and admins.',
  admin: 'For admins.',
};

function Part({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="flex flex-col gap-2">
      <h3 className="text-[13px] font-semibold">{title}</h3>
      {children}
    </div>
  );
}

function Answer({ status, description, content = {}, headers = {} }: OperationResponse & { status: string }) {
  const [type, body] = Object.entries(content)[0] ?? [];
  const headerFields = Object.entries(headers).map(([name, header]) => ({ ...header, name, note: 'header' }));
  const summary = (
    <>
      <span className="text-ink font-mono font-medium">{status === 'default' ? '4xx, 5xx' : status}</span>{' '}
      <Prose text={description} /> {type && body && <TypeName type={type} schema={body.schema} />}
    </>
  );
  if (!type?.endsWith('json') && headerFields.length === 0)
    return <p className="text-muted text-[13px]">{summary}</p>;
  return (
    <Disclosure summary={summary}>
      <div className="flex flex-col gap-2">
        {headerFields.length > 0 && <FieldList fields={headerFields} />}
        {body && <SchemaFields schema={body.schema} />}
      </div>
    </Disclosure>
  );
}

function Details({ endpoint, origin }: { endpoint: Endpoint; origin: string }) {
  const { operationId, description, parameters, requestBody, responses, 'x-access': access } = endpoint;
  const parameterFields = parameters.map((one) => ({
    ...one,
    note: one.required ? `${one.in}, required` : one.in,
  }));
  return (
    <div className="flex flex-col gap-4 px-4 pt-1 pb-4">
      <p className="text-muted">
        {access && CALLERS[access]} {description && <Prose text={description} />}{' '}
        <a href={`#${operationId}`} className="link font-mono text-[13px] underline">
          #{operationId}
        </a>
      </p>
      {parameters.length > 0 && (
        <Part title="Parameters">
          <FieldList fields={parameterFields} />
        </Part>
      )}
      {Object.entries(requestBody?.content ?? {}).map(([type, { schema }]) => (
        <Part key={type} title={`Body as ${type}`}>
          {schema.format === 'binary' ? (
            <p className="text-muted text-[13px]">The bytes themselves.</p>
          ) : (
            <SchemaFields schema={schema} marksRequired />
          )}
        </Part>
      ))}
      <Part title="Answers">
        {Object.entries(responses).map(([status, response]) => (
          <Answer key={status} status={status} {...response} />
        ))}
      </Part>
      {endpoint.path && (
        <Part title="Example">
          <CopyField label={`curl command for ${operationId}`} value={curlCommand(endpoint, origin)} />
        </Part>
      )}
    </div>
  );
}

export function EndpointRow({ endpoint, origin }: { endpoint: Endpoint; origin: string }) {
  const { operationId, method, path, summary } = endpoint;
  const row = useRef<HTMLDetailsElement>(null);
  const [open, setOpen] = useState(false);

  // The document arrives after the page, too late for the browser to follow the link by itself.
  useEffect(() => {
    if (!row.current || window.location.hash !== `#${operationId}`) return;
    row.current.open = true;
    row.current.scrollIntoView();
  }, [operationId]);

  return (
    <details ref={row} id={operationId} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="hover:bg-subtle flex cursor-pointer list-none flex-wrap items-center gap-x-3 gap-y-0.5 px-4 py-2.5 -outline-offset-2">
        <Badge tone={METHOD_TONES[method]} className="w-16 shrink-0 justify-center font-mono">
          {method}
        </Badge>
        <code className="min-w-0 flex-1 font-mono text-[13px] wrap-anywhere">{path ?? 'your address'}</code>
        <span className="text-muted basis-full md:basis-1/2">{summary}</span>
      </summary>
      {open && <Details endpoint={endpoint} origin={origin} />}
    </details>
  );
}
