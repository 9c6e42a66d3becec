import { Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { Avatar } from '@/components/ui/avatar';

interface GranteeRowProps {
  name: string;
  detail?: ReactNode;
  isGroup?: boolean;
  children?: ReactNode;
}

export function GranteeRow({ name, detail, isGroup, children }: GranteeRowProps) {
  return (
    <li className="flex flex-wrap items-center gap-x-2.5 gap-y-1.5 py-1.5">
      {isGroup ? (
        <span className="bg-subtle text-muted grid size-7 shrink-0 place-items-center rounded-full">
          <Users role="img" aria-label="Group" />
        </span>
      ) : (
        <Avatar name={name} className="size-7" />
      )}
      <div className="min-w-0 flex-1 basis-36">
        <p className="truncate font-medium" title={name}>
          {name}
        </p>
        {detail && <p className="text-muted text-[13px] wrap-anywhere">{detail}</p>}
      </div>
      <div className="ml-auto flex items-center gap-2.5">{children}</div>
    </li>
  );
}
