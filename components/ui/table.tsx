import type { ComponentProps } from 'react';
import { cn } from './cn';

/** Put plain `thead`, `tbody` and `tr` in it, with `Th` and `Td`. It scrolls sideways where it must. */
export function Table({ label, className, ...props }: ComponentProps<'table'> & { label: string }) {
  return (
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className="bg-surface relative shrink-0 overflow-x-auto rounded-lg border"
    >
      <table
        aria-label={label}
        className={cn('w-full text-left [&_tbody_tr]:border-t', className)}
        {...props}
      />
    </div>
  );
}

export function Th({ className, ...props }: ComponentProps<'th'>) {
  return (
    <th
      scope="col"
      className={cn(
        'text-muted h-9 px-3 text-xs font-medium whitespace-nowrap first:pl-4 last:pr-4',
        className,
      )}
      {...props}
    />
  );
}

/** Heads a column of buttons, and is only for screen readers. */
export function ActionsTh({ label = 'Actions', className }: { label?: string; className?: string }) {
  return (
    <Th className={className}>
      <span className="sr-only">{label}</span>
    </Th>
  );
}

export function Td({ className, ...props }: ComponentProps<'td'>) {
  return <td className={cn('h-11 px-3 py-1.5 first:pl-4 last:pr-4', className)} {...props} />;
}
