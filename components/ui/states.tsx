import { CircleAlert, LoaderCircle, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button';
import { cn } from './cn';
import { errorMessage } from './error-message';

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  description?: ReactNode;
  action?: ReactNode;
  className?: string;
}

export function EmptyState({ icon: Icon, title, description, action, className }: EmptyStateProps) {
  return (
    <div className={cn('flex flex-col items-center px-6 py-14 text-center', className)}>
      <span className="bg-subtle text-muted mb-4 grid size-12 place-items-center rounded-full border">
        <Icon className="size-5" />
      </span>
      <p className="text-[15px] font-semibold tracking-tight">{title}</p>
      {description && <p className="text-muted mt-1 max-w-sm wrap-anywhere">{description}</p>}
      {action && <div className="mt-5 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}

export function LoadingState({ label = 'Loading…', className }: { label?: string; className?: string }) {
  return (
    <div role="status" className={cn('text-muted flex items-center justify-center gap-2 py-14', className)}>
      <LoaderCircle className="animate-spin" />
      {label}
    </div>
  );
}

interface ErrorStateProps {
  error: unknown;
  title?: string;
  onRetry?: () => void;
}

export function ErrorState({ error, title = 'This could not be loaded', onRetry }: ErrorStateProps) {
  const retry = onRetry && <Button onClick={() => onRetry()}>Try again</Button>;
  return (
    <div role="alert">
      <EmptyState icon={CircleAlert} title={title} description={errorMessage(error)} action={retry} />
    </div>
  );
}

export function Skeleton({ className }: { className?: string }) {
  return <div aria-hidden className={cn('bg-subtle h-4 animate-pulse rounded', className)} />;
}
