import type { FolderAccess, SourcedGrant } from './access';
import type { Directory } from './groups';

const RANK = { read: 1, write: 2, manage: 3 };

/**
 * Who has access under the grants that apply to a folder, and why. It only explains: the database
 * decides. The portal uses it too, to show what a change will do before it is saved.
 */
export function explainAccess({ users, groups }: Directory, grants: SourcedGrant[]): FolderAccess['people'] {
  const members = new Map(groups.map(({ id, memberIds }) => [id, new Set(memberIds)]));
  const bestFirst = grants.toSorted((a, b) => RANK[b.level] - RANK[a.level]);

  return users.flatMap((person): FolderAccess['people'] => {
    const through = bestFirst.filter(({ userId, groupId }) =>
      groupId === null ? userId === null || userId === person.id : members.get(groupId)?.has(person.id),
    );
    if (person.role === 'admin') return [{ ...person, level: 'manage', through }];
    const [best] = through;
    return best ? [{ ...person, level: person.role === 'viewer' ? 'read' : best.level, through }] : [];
  });
}
