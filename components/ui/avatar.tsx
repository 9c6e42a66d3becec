import { cn } from './cn';

/** The initials of a name or an e-mail address. Put the name itself beside it. */
export function Avatar({ name, className }: { name: string; className?: string }) {
  const words = name.replace(/@.*/, '').match(/[\p{L}\p{N}]+/gu) ?? ['?'];
  const initials = words
    .slice(0, 2)
    .map((word) => [...word][0])
    .join('');
  return (
    <span
      aria-hidden
      // Drawn, not text, so that they are no part of a button's label or of what is copied.
      data-initials={initials}
      className={cn(
        'bg-accent-soft text-accent grid size-6 shrink-0 place-items-center rounded-full text-[10px] font-semibold uppercase before:content-[attr(data-initials)]',
        className,
      )}
    />
  );
}
