import type { ComponentProps } from 'react';
import { Select } from '@/components/ui/input';
import type { SourcedGrant } from '@/lib/contracts/access';
import type { AccessLevel } from '@/lib/contracts/folders';

export const LEVEL_LABELS: Record<AccessLevel, string> = {
  read: 'Can read',
  write: 'Can edit',
  manage: 'Can manage',
};

type LevelSelectProps = ComponentProps<'select'> & { onLevel: (level: AccessLevel) => void };

export function LevelSelect({ onLevel, ...props }: LevelSelectProps) {
  return (
    <Select
      className="w-38 shrink-0"
      onChange={(event) => onLevel(event.target.value as AccessLevel)}
      {...props}
    >
      {Object.entries(LEVEL_LABELS).map(([level, label]) => (
        <option key={level} value={level}>
          {label}
        </option>
      ))}
    </Select>
  );
}

export const granteeKey = ({ userId, groupId }: Pick<SourcedGrant, 'userId' | 'groupId'>) =>
  `${userId}/${groupId}`;

/** Where a grant is set, as the end of a sentence. */
export function placeOf({ userId, groupId, folderName }: SourcedGrant): string {
  if (folderName !== null) return `“${folderName}”`;
  return userId === null && groupId === null ? 'the top level' : 'a folder above';
}
