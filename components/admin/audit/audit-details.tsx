import { Button } from '@/components/ui/button';
import type { AuditEntry } from '@/lib/contracts/audit';
import type { Refine } from './audit-filters';

function describe(value: unknown): string {
  if (value === null || value === undefined) return '—';
  if (Array.isArray(value)) return value.map(describe).join('\n') || '—';
  if (typeof value !== 'object') return String(value);
  const given = Object.entries(value).filter(([, part]) => part !== null);
  return given.map(([name, part]) => `${name}: ${describe(part)}`).join(', ') || '—';
}

function Changes({ before, after }: Pick<AuditEntry, 'before' | 'after'>) {
  const fields = Object.keys({ ...before, ...after });
  if (fields.length === 0) return null;
  const sides = Object.entries({ Before: before, After: after }).filter(([, values]) => values);
  return (
    <table
      aria-label="Recorded values"
      className="w-full table-fixed text-[13px] [&_td,&_th]:py-1 [&_td,&_th]:pr-3 [&_td,&_th]:align-top"
    >
      <thead className="text-muted">
        <tr>
          <th scope="col" className="w-24 font-medium sm:w-36">
            Field
          </th>
          {sides.map(([side]) => (
            <th key={side} scope="col" className="font-medium">
              {sides.length > 1 ? side : 'Value'}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {fields.map((field) => (
          <tr key={field}>
            <th scope="row" className="text-muted font-normal wrap-anywhere">
              {field}
            </th>
            {sides.map(([side, values]) => (
              <td key={side} className="wrap-anywhere whitespace-pre-wrap">
                {describe(values?.[field])}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const RELATED = [
  ['actor', 'this person'],
  ['documentId', 'this document'],
  ['folderId', 'this folder'],
  ['tokenId', 'this token'],
  ['shareId', 'this link'],
  ['address', 'this address'],
] as const;

export function AuditDetails({ entry, refine }: { entry: AuditEntry; refine: Refine }) {
  return (
    <div className="flex flex-col gap-3 py-2">
      <p className="text-muted font-mono text-xs wrap-anywhere">
        {[`#${entry.id}`, entry.type, entry.at, entry.address].filter(Boolean).join(' · ')}
      </p>
      <Changes before={entry.before} after={entry.after} />
      <div className="flex flex-wrap gap-2">
        {RELATED.map(([name, label]) => {
          const value = entry[name];
          return (
            value !== null && (
              <Button key={name} size="sm" onClick={() => refine({ [name]: value })}>
                Only {label}
              </Button>
            )
          );
        })}
      </div>
    </div>
  );
}
