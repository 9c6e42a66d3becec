import { Folder, FolderLock } from 'lucide-react';
import { cn } from '@/components/ui/cn';

export function FolderIcon({ folder, className }: { folder: { restricted: boolean }; className?: string }) {
  const Icon = folder.restricted ? FolderLock : Folder;
  const label = folder.restricted ? 'Restricted folder' : 'Folder';
  return (
    <Icon role="img" aria-label={label} className={cn('fill-accent/15 text-accent size-[18px]', className)} />
  );
}
