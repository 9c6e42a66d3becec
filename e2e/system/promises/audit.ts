import { isDeepStrictEqual } from 'node:util';
import type { AuditEntry } from '@/lib/contracts/audit';
import { emailOf } from '../office';
import { lineOf } from '../state';
import type { Promised } from './promise';

/** Every change is in the audit log, under the name of who made it. */
export const audit: Promised = ({ world, broken }) => ({
  afterStep({ step, action, ok, before, after, changed, entries }) {
    const actor = step.by ? emailOf(step.by) : null;
    const expectEntry = (rule: string, what: string, fits: (entry: AuditEntry) => boolean) => {
      if (!entries.some((entry) => entry.actor === actor && fits(entry)))
        broken(rule, `The audit log has no entry by ${step.by ?? 'Strongroom'} for ${what}.`);
    };
    const folderOf = ({ documentId, folderId }: AuditEntry) => (documentId ? '' : world.labelOf(folderId));

    for (const thing of changed) {
      if (before.documents[thing] ?? after.documents[thing])
        expectEntry('document', thing, ({ documentId }) => documentId === world.idOf(thing));
      else
        expectEntry('folder', thing, (entry) =>
          entry.type === 'folder.trashed'
            ? lineOf(before, thing).includes(folderOf(entry))
            : folderOf(entry) === thing,
        );
    }
    for (const [label, folder] of Object.entries(after.folders)) {
      const old = before.folders[label];
      if (old?.place !== 'live') continue;
      if (
        !isDeepStrictEqual([old.inherit, old.grants], [folder.inherit, folder.grants]) &&
        step.action === 'setAccess'
      )
        expectEntry(
          'access',
          `the access to ${label}`,
          (entry) => entry.type === 'access.changed' && folderOf(entry) === label,
        );
      if (old.retentionDays !== folder.retentionDays)
        expectEntry(
          'retention',
          `the new period of ${label}`,
          (entry) =>
            lineOf(after, label).includes(folderOf(entry)) && /retention/i.test(JSON.stringify(entry)),
        );
    }
    if (!isDeepStrictEqual(before.users, after.users))
      expectEntry('user', 'the account', ({ type }) => type.startsWith('user.'));
    if (!isDeepStrictEqual(before.groups, after.groups))
      expectEntry('group', 'the group', ({ type }) => type.startsWith('group.'));
    if (ok && action.records)
      expectEntry('deed', step.action, ({ type }) => type.startsWith(action.records!));
  },
});
