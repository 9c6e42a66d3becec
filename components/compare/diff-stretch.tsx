import { UnfoldVertical } from 'lucide-react';
import { memo, useState } from 'react';
import { ADDED, REMOVED } from '@/components/document/changed-value';
import { cn } from '@/components/ui/cn';
import { plural } from '@/components/ui/format';
import type { TextChange } from '@/lib/contracts/search';
import type { DiffRow, Stretch } from './diff-rows';

const ROWS_AT_ONCE = 200;

function Piece({ kind, text }: TextChange) {
  if (kind === 'removed') return <del className={REMOVED}>{text}</del>;
  return kind === 'added' ? <ins className={`${ADDED} [del+&]:ms-1`}>{text}</ins> : text;
}

function Cell({ row, without }: { row: DiffRow; without?: TextChange['kind'] }) {
  const pieces = row.pieces.filter(({ kind }) => kind !== without);
  return (
    <p
      dir="auto"
      className={cn(
        'min-w-0 border-l-2 border-l-transparent px-3 py-1 whitespace-pre-wrap sm:px-4',
        !row.changed && 'text-muted',
        pieces.length === 0 && 'bg-subtle/60',
        pieces.some(({ kind }) => kind !== 'same') &&
          (without === 'added' ? 'border-l-danger' : without ? 'border-l-success' : 'border-l-line-strong'),
        without === 'added' && 'border-r',
      )}
    >
      {pieces.map((piece, at) => (
        <Piece key={at} {...piece} />
      ))}
    </p>
  );
}

interface DiffStretchProps {
  stretch: Stretch;
  split: boolean;
  isCurrent: boolean;
}

const reveal = (element: HTMLElement | null) => element?.scrollIntoView({ block: 'start' });

export const DiffStretch = memo(function DiffStretch({ stretch, split, isCurrent }: DiffStretchProps) {
  const { kind, rows } = stretch;
  const [count, setCount] = useState(kind === 'fold' ? 0 : ROWS_AT_ONCE);
  const hidden = rows.length - count;
  return (
    <div
      ref={isCurrent ? reveal : undefined}
      aria-current={isCurrent || undefined}
      className={cn('scroll-mt-48', isCurrent && 'outline-accent outline-2 -outline-offset-2')}
    >
      {rows.slice(0, count).map((row, at) =>
        split ? (
          <div key={at} className="grid grid-cols-2">
            <Cell row={row} without="added" />
            <Cell row={row} without="removed" />
          </div>
        ) : (
          <Cell key={at} row={row} />
        ),
      )}
      {hidden > 0 && (
        <button
          type="button"
          onClick={() => setCount(count + ROWS_AT_ONCE)}
          className="bg-subtle text-muted hover:text-ink flex h-8 w-full items-center justify-center gap-2 text-[13px] -outline-offset-2"
        >
          <UnfoldVertical />
          {plural(hidden, kind === 'fold' ? 'unchanged line' : 'more changed line')}
        </button>
      )}
    </div>
  );
});
