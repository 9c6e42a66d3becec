'use client';

import { Lock } from 'lucide-react';
import type { FileVersion } from '@/lib/contracts/files';
import { Badge } from './badge';
import { cn } from './cn';
import { useViewer } from './viewer';

/** Who has a document checked out; nothing while it is free. */
export function LockBadge({ file, className }: { file: Pick<FileVersion, 'lockOwner'>; className?: string }) {
  const { email } = useViewer();
  if (!file.lockOwner) return null;
  const mine = file.lockOwner === email;
  return (
    <Badge
      tone={mine ? 'accent' : 'warning'}
      icon={Lock}
      title={`Checked out by ${mine ? 'you' : file.lockOwner}`}
      className={cn('relative', className)}
    >
      <span className="sr-only">Checked out by </span>
      {mine ? 'You' : file.lockOwner}
    </Badge>
  );
}
