import type { EventType } from '@/lib/contracts/events';
import type { CheckIn } from '@/lib/contracts/files';
import { one } from '@/lib/server/platform/database/database';
import { nothing, sql } from '@/lib/server/platform/database/sql';
import type { Change } from '../chain/change-document';
import type { OpenDocument, VersionState } from '../chain/open-document';
import { describeState, modifiedValues } from '../chain/head.sql';
import { baseAssignments, displaced, pendingBase, withBase } from '../chain/pending-changes';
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
  const { name, summary, content } = state;
  const label = input.label ?? null;
  const number = await chooseNumber(document, input);
  const base = pendingBase(document);
  const replaced = displaced(document, state);

  const { id, modified } = await one(
    tx.query<{ id: number; modified: string }>(sql`
    WITH earlier AS (
      UPDATE versions SET successor_id = nextval('versions_id_seq') ${base ? sql`, ${baseAssignments(base)}` : nothing}
      WHERE id = ${old.id} RETURNING id, successor_id, document_id, folder_id)
    INSERT INTO versions (id, ancestor_id, document_id, folder_id, number, label, name, summary, blob_id, mime_type, size,
      created, modified, stored_at, created_by_id, modified_by_id)
    SELECT successor_id, id, document_id, folder_id, ${number}, ${label}, ${name}, ${summary}, ${content?.blobId ?? null},
      ${content?.mimeType ?? null}, ${content?.size ?? null}, statement_timestamp(), ${modifiedValues(input.lastModified)}, ${actor.id}, ${actor.id}
    FROM earlier RETURNING id, to_json(modified) AS modified`),
  );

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
