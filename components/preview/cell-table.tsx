import { cn } from '@/components/ui/cn';

const MAX_COLUMNS = 100;
const NUMBER = /^[-+(]?[$€£¥]?\s?\d[\d.,'\s]*[%)€]?$/;
const CELL =
  'max-w-md border-e border-b px-3 py-1.5 text-start align-top wrap-break-word whitespace-pre-wrap';

function Cell({ as: Tag, text = '', className }: { as: 'th' | 'td'; text?: string; className?: string }) {
  return (
    <Tag dir="auto" className={cn(CELL, className, NUMBER.test(text) && 'text-end tabular-nums')}>
      {text}
    </Tag>
  );
}

/** Rows of text, the first as their header. */
export function CellTable({ rows, className }: { rows: string[][]; className?: string }) {
  const [header = [], ...body] = rows;
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const columns = [...Array(Math.min(width, MAX_COLUMNS)).keys()];
  return (
    <table
      className={cn(
        'w-max min-w-full border-separate border-spacing-0 text-[13px] leading-normal',
        className,
      )}
    >
      {width > MAX_COLUMNS && (
        <caption className="text-muted px-3 py-2 text-start">
          These are the first {MAX_COLUMNS} of {width} columns.
        </caption>
      )}
      <thead className="sticky top-0">
        <tr>
          {columns.map((column) => (
            <Cell key={column} as="th" text={header[column]} className="bg-subtle font-semibold" />
          ))}
        </tr>
      </thead>
      <tbody>
        {body.map((row, index) => (
          <tr key={index} className="hover:bg-subtle/60">
            {columns.map((column) => (
              <Cell key={column} as="td" text={row[column]} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
