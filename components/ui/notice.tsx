import { CircleAlert, Info, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { TONES, type Tone } from './badge';
import { cn } from './cn';
import { errorMessage } from './error-message';

interface NoticeProps {
  tone?: Tone;
  icon?: LucideIcon;
  actions?: ReactNode;
  className?: string;
  children: ReactNode;
}

export function Notice({ tone = 'info', icon, actions, className, children }: NoticeProps) {
  const Icon = icon ?? (tone === 'danger' ? CircleAlert : Info);
  return (
    <div
      role={tone === 'danger' ? 'alert' : 'status'}
      className={cn(
        'flex flex-wrap items-center gap-x-4 gap-y-2 rounded-lg px-3 py-2.5',
        TONES[tone],
        className,
      )}
    >
      <div className="flex min-w-0 flex-1 basis-56 gap-2.5">
        <Icon className="mt-0.5" />
        <div className="min-w-0 wrap-anywhere">{children}</div>
      </div>
      {actions && <div className="flex flex-wrap gap-2">{actions}</div>}
    </div>
  );
}

/** Nothing while there is no error. */
export function ErrorNotice({ error, className }: { error: unknown; className?: string }) {
  return error ? (
    <Notice tone="danger" className={className}>
      {errorMessage(error)}
    </Notice>
  ) : null;
}
