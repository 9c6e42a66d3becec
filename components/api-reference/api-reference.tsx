'use client';

import { useQuery } from '@tanstack/react-query';
import { Download, SearchX } from 'lucide-react';
import { useState } from 'react';
import { buttonClass } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CopyField } from '@/components/ui/copy-field';
import { Input } from '@/components/ui/input';
import { Page, PageHeader } from '@/components/ui/page-header';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { api } from '@/lib/client/browser';
import type { OpenApiDocument } from '@/lib/contracts/openapi';
import { EndpointRow } from './endpoint-row';
import { endpointsOf, matches } from './endpoints';
import { Prose, Schemas } from './fields';

const FIRST_STEP =
  'Create a token on your account page, and send it as `Authorization: Bearer TOKEN`. Errors are `application/problem+json`, with a stable `code`.';

function Sections({ document, origin }: { document: OpenApiDocument; origin: string }) {
  const [filter, setFilter] = useState('');
  const found = endpointsOf(document).filter((endpoint) => matches(endpoint, filter));
  const sections = document.tags
    .map(({ name }) => ({
      name,
      id: `section-${name.replace(/\W+/g, '-')}`,
      endpoints: found.filter(({ tags }) => tags[0] === name),
    }))
    .filter(({ endpoints }) => endpoints.length > 0);

  return (
    <Schemas value={document.components.schemas}>
      <div className="flex flex-col gap-2">
        <Input
          type="search"
          aria-label="Filter operations"
          placeholder="Filter operations"
          className="max-w-sm"
          value={filter}
          onChange={(event) => setFilter(event.target.value)}
        />
        <nav aria-label="Sections" className="-ml-2.5 flex flex-wrap">
          {sections.map(({ name, id }) => (
            <a key={id} href={`#${id}`} className={buttonClass({ variant: 'ghost', size: 'sm' })}>
              {name}
            </a>
          ))}
        </nav>
      </div>
      {sections.length === 0 && <EmptyState icon={SearchX} title="No operation matches" />}
      {sections.map(({ name, id, endpoints }) => (
        <section key={id} className="flex flex-col gap-2">
          <h2 id={id} className="scroll-mt-4 text-[15px] font-semibold tracking-tight">
            {name}
          </h2>
          <div className="bg-surface divide-y overflow-hidden rounded-lg border">
            {endpoints.map((endpoint) => (
              <EndpointRow key={endpoint.operationId} endpoint={endpoint} origin={origin} />
            ))}
          </div>
        </section>
      ))}
    </Schemas>
  );
}

export function ApiReference({ origin }: { origin: string }) {
  const { data, error, refetch } = useQuery({
    queryKey: ['openapi'],
    queryFn: ({ signal }) => api.getOpenApi({ signal }),
    staleTime: Infinity,
  });
  const download = (
    <a href={api.transport.url('/openapi.json')} download className={buttonClass()}>
      <Download />
      OpenAPI document
    </a>
  );
  return (
    <Page>
      <PageHeader
        title="API reference"
        description="All that the portal does, your own programs can do too."
        actions={download}
      />
      <Card title="Store a first file" description={<Prose text={FIRST_STEP} />}>
        <CopyField
          label="curl command to store a file"
          value={`curl ${origin}/api/file -H "Authorization: Bearer $TOKEN" -F file=@report.pdf`}
        />
      </Card>
      {data ? (
        <Sections document={data} origin={origin} />
      ) : error ? (
        <ErrorState error={error} onRetry={() => void refetch()} />
      ) : (
        <LoadingState />
      )}
    </Page>
  );
}
