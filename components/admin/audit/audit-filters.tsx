'use client';

import { X } from 'lucide-react';
import { useSyncExternalStore, type FormEvent } from 'react';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Input, Select } from '@/components/ui/input';
import type { AuditFilter } from '@/lib/contracts/audit';
import { EVENT_FAMILIES, EVENT_LABELS } from './event-labels';

/** Sets parameters of the page's address. An empty one is removed. */
export type Refine = (changes: Partial<Record<keyof AuditFilter, string | number>>) => void;

const PICKED_FROM_ROWS = [
  ['documentId', 'Document'],
  ['folderId', 'Folder'],
  ['tokenId', 'Token'],
  ['shareId', 'Link'],
  ['address', 'Address'],
] as const;

function localDay(time: Date | undefined): string {
  return time ? new Date(+time - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 10) : '';
}

function TypeOptions() {
  return Object.entries(EVENT_FAMILIES).map(([family, title]) => {
    const types = Object.entries(EVENT_LABELS).filter(([type]) => type.startsWith(`${family}.`));
    return (
      <optgroup key={family} label={title}>
        {types.length > 1 && <option value={family}>{title}: all</option>}
        {types.map(([type, label]) => (
          <option key={type} value={type}>
            {label}
          </option>
        ))}
      </optgroup>
    );
  });
}

export function AuditFilters({ search, refine }: { search: AuditFilter; refine: Refine }) {
  // Days are the reader's, whose zone the server does not know.
  const inBrowser = useSyncExternalStore(
    () => () => {},
    () => true,
    () => false,
  );
  const picked = PICKED_FROM_ROWS.filter(([name]) => search[name] !== undefined);

  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const value = (name: string) => String(form.get(name));
    const moment = (name: string, time: string) =>
      value(name) && new Date(`${value(name)}T${time}`).toISOString();
    refine({
      type: value('type'),
      actor: value('actor').trim(),
      from: moment('from', '00:00'),
      to: moment('to', '23:59:59.999'),
    });
  }

  return (
    <div className="flex flex-col gap-3">
      <form
        key={JSON.stringify(search)}
        aria-label="Filters"
        onSubmit={submit}
        className="grid grid-cols-2 items-end gap-3 lg:grid-cols-[3fr_3fr_2fr_2fr_auto]"
      >
        <Field label="Event">
          <Select name="type" defaultValue={search.type?.[0] ?? ''}>
            <option value="">All events</option>
            <TypeOptions />
          </Select>
        </Field>
        <Field label="Person">
          <Input name="actor" inputMode="email" placeholder="E-mail address" defaultValue={search.actor} />
        </Field>
        {(['from', 'to'] as const).map((end) => (
          <Field key={`${end} ${inBrowser}`} label={end === 'from' ? 'From' : 'To'}>
            <Input
              name={end}
              type="date"
              max="9999-12-30"
              defaultValue={inBrowser ? localDay(search[end]) : ''}
            />
          </Field>
        ))}
        <Button type="submit" className="max-lg:col-span-2">
          Filter
        </Button>
      </form>
      {picked.length > 0 && (
        <div className="flex flex-wrap gap-2">
          {picked.map(([name, label]) => (
            <Button
              key={name}
              size="sm"
              aria-label={`Remove filter: ${label} ${search[name]}`}
              onClick={() => refine({ [name]: '' })}
            >
              {label} {search[name]}
              <X />
            </Button>
          ))}
        </div>
      )}
    </div>
  );
}
