import type { FolderAccess } from '@/lib/contracts/access';
import { GranteeRow } from './grantee-row';
import { LEVEL_LABELS, placeOf } from './levels';

type Entry = FolderAccess['people'][number];

function reasonOf({ role, level, through: [best] }: Entry, folderId: number): string {
  if (role === 'admin' || !best) return 'Admin';
  const grantee =
    best.groupId !== null
      ? `Member of ${best.name}`
      : best.userId !== null
        ? 'Added directly'
        : 'Like everyone';
  const place = best.folderId === folderId ? 'on this folder' : `from ${placeOf(best)}`;
  return `${grantee}, ${place}${level === best.level ? '' : '; limited by the viewer role'}`;
}

export function PeopleWithAccess({ people, folderId }: { people: Entry[]; folderId: number }) {
  return (
    <ul aria-label="People with access" tabIndex={0} className="max-h-96 overflow-y-auto">
      {people.map((person) => (
        <GranteeRow
          key={person.id}
          name={person.name}
          detail={`${person.email} · ${reasonOf(person, folderId)}`}
        >
          <span className="text-muted shrink-0">{LEVEL_LABELS[person.level]}</span>
        </GranteeRow>
      ))}
    </ul>
  );
}
