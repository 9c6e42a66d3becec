import type { EventType } from '@/lib/contracts/events';
import type { CheckIn } from '@/lib/contracts/files';
import type { Change } from '../chain/change-document';
import { describeState, type OpenDocument, type VersionState } from '../chain/document';
import { insertSuccessor } from '../chain/head.sql';
import { displaced, pendingBase, withBase } from '../chain/pending-changes';
import { putHeadBack } from '../chain/versions';
import { chooseNumber } from './version-number';

/**
 * Makes a new head with `state`, and puts the old one back to its base if changes were pending.
 * A held lock goes along, with the new head as its base.
 */
export async function appendVersion(
  document: OpenDocument,
  state: VersionState,
  input: CheckIn,
  event: { type: EventType; after?: object },
): Promise<Change> {
  const { tx, actor, head: old, lock } = document;

  const label = input.label ?? null;
  const number = await chooseNumber(document, input);
  const base = pendingBase(document);
  const replaced = displaced(document, state);

  if (base) await putHeadBack(document, base);
  const { id, modified } = await insertSuccessor(tx, old.id, {
    ...state,
    number,
    label,
    authorId: actor.id,
    lastModified: input.lastModified,
  });

  const before = { version: old.number, ...describeState(base ?? document.state) };
  document.head = { id, ancestorId: old.id, number, revision: 0, modified, modifiedById: actor.id };
  document.state = state;
  return {
    checksIn: true,
    lock: lock && withBase(lock, state, document.head),
    events: [
      {
        type: event.type,
        before,
        after: { version: number, label, ...describeState(state), ...event.after },
        replaced,
      },
    ],
  };
}
