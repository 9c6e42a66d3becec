'use client';

import { X } from 'lucide-react';
import { IconButton } from '@/components/ui/button';
import { plural } from '@/components/ui/format';
import type { Grant, SourcedGrant } from '@/lib/contracts/access';
import type { Directory } from '@/lib/contracts/groups';
import { GranteePicker } from './grantee-picker';
import { GranteeRow } from './grantee-row';
import { granteeKey, LEVEL_LABELS, LevelSelect, placeOf } from './levels';

function candidatesOf({ users, groups }: Directory) {
  return [
    ...groups.map(({ id, name, memberIds }) => ({
      name,
      detail: plural(memberIds.length, 'member'),
      isGroup: true,
      grant: { userId: null, groupId: id, name },
    })),
    ...users.map(({ id, name, email }) => ({
      name,
      detail: email,
      isGroup: false,
      grant: { userId: id, groupId: null, name: email },
    })),
  ].map((candidate) => ({ ...candidate, key: granteeKey(candidate.grant) }));
}

interface GrantEditorProps {
  directory: Directory;
  grants: Grant[];
  inherited: SourcedGrant[];
  onChange: (grants: Grant[]) => void;
}

export function GrantEditor({ directory, grants, inherited, onChange }: GrantEditorProps) {
  const candidates = candidatesOf(directory);
  const byKey = new Map(candidates.map((candidate) => [candidate.key, candidate]));
  const granted = new Set(grants.map(granteeKey));

  return (
    <div className="flex flex-col gap-2">
      <GranteePicker
        label="Add a person or group"
        candidates={candidates.filter(({ key }) => !granted.has(key))}
        onPick={({ grant }) => onChange([...grants, { ...grant, level: 'read' }])}
      />
      <ul aria-label="Grants">
        {grants.map((grant) => {
          const { name = grant.name, detail = 'Disabled account' } = byKey.get(granteeKey(grant)) ?? {};
          return (
            <GranteeRow key={granteeKey(grant)} name={name} detail={detail} isGroup={grant.userId === null}>
              <LevelSelect
                aria-label={`Access of ${name}`}
                value={grant.level}
                onLevel={(level) => onChange(grants.map((one) => (one === grant ? { ...one, level } : one)))}
              />
              <IconButton
                icon={X}
                size="sm"
                label={`Remove ${name}`}
                onClick={() => onChange(grants.filter((one) => one !== grant))}
              />
            </GranteeRow>
          );
        })}
        {inherited.map((grant, index) => (
          <GranteeRow
            key={index}
            name={byKey.get(granteeKey(grant))?.name ?? grant.name}
            detail={`Inherited from ${placeOf(grant)}`}
            isGroup={grant.userId === null}
          >
            <span className="text-muted shrink-0">{LEVEL_LABELS[grant.level]}</span>
          </GranteeRow>
        ))}
      </ul>
      {grants.length + inherited.length === 0 && (
        <p className="text-muted">Only admins can see this folder.</p>
      )}
    </div>
  );
}
