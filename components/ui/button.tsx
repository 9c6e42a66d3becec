import { LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { cn } from './cn';

const VARIANTS = {
  primary: 'bg-accent text-on-accent shadow-xs hover:bg-accent/90',
  secondary: 'border border-line-strong/70 bg-surface text-ink shadow-xs hover:bg-subtle',
  ghost: 'text-muted hover:bg-subtle hover:text-ink data-[state=open]:bg-subtle',
  danger: 'bg-danger text-surface shadow-xs hover:bg-danger/90',
};
const SIZES = { sm: 'h-7 gap-1.5 px-2.5 text-[13px]', md: 'h-9 gap-2 px-3.5 text-sm' };

interface Look {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  className?: string;
}

/** For a link that looks like a button. */
export function buttonClass({ variant = 'secondary', size = 'md', className }: Look = {}): string {
  return cn(
    'inline-flex shrink-0 items-center justify-center rounded-md font-medium whitespace-nowrap select-none disabled:pointer-events-none disabled:opacity-50',
    VARIANTS[variant],
    SIZES[size],
    className,
  );
}

export type ButtonProps = ComponentProps<'button'> & Look & { icon?: LucideIcon; busy?: boolean };

export function Button({
  variant,
  size,
  className,
  icon: Icon,
  busy,
  disabled,
  children,
  ...props
}: ButtonProps) {
  return (
    <button
      type="button"
      className={buttonClass({ variant, size, className })}
      disabled={disabled || busy}
      {...props}
    >
      {busy ? <LoaderCircle className="animate-spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  className,
  ...props
}: ButtonProps & { icon: LucideIcon; label: string }) {
  const square = cn('px-0', props.size === 'sm' ? 'w-7' : 'w-9', className);
  return <Button variant="ghost" aria-label={label} title={label} className={square} {...props} />;
}
