import type { FileVersion, UpdateFile } from '@/lib/contracts/files';
import { isRaised, powersIn, raisingMove } from '@/lib/server/policy/access/powers';
import type { Context } from '@/lib/server/platform/services/context';
import { one } from '@/lib/server/platform/database/database';
import { jsonb, sql } from '@/lib/server/platform/database/sql';
import { difference } from '@/lib/server/policy/events/record-event';
import { openFolder } from '@/lib/server/policy/access/open-folder';
import { endStrandedShares } from '@/lib/server/policy/revocation/end-shares';
import { isOnlyAuthor } from '../chain/authorship.sql';
import { changeDocument } from '../chain/change-document';
import type { Target } from '../chain/expectations';
import type { OpenDocument } from '../chain/open-document';
import { writeHead } from '../chain/head.sql';

type Details = Pick<FileVersion, 'name' | 'summary' | 'label' | 'folderId' | 'tags' | 'properties'>;

async function readDetails(document: OpenDocument, input: UpdateFile): Promise<Details> {
  const { name, summary } = document.state;
  const known = { name, summary, folderId: document.folderId || null, label: null, tags: [], properties: {} };
  if ([input.label, input.tags, input.properties].every((given) => given === undefined)) return known;
  const rest = await one(
    document.tx.query<Pick<Details, 'label' | 'tags' | 'properties'>>(sql`
    SELECT v.label, d.tags, d.properties FROM versions v JOIN documents d ON d.id = v.document_id WHERE v.id = ${document.head.id}`),
  );
  return { ...known, ...rest };
}

/** Its only author gains nothing by a move that an upload would not give them. */
async function refuseRaisingMove({ tx, actor, id, folderId: from }: OpenDocument, to: number): Promise<void> {
  const [before, after] = await Promise.all([powersIn(tx, actor, from), powersIn(tx, actor, to)]);
  if (!isRaised(before, after)) return;
  const own = await tx.query(sql`SELECT FROM documents d WHERE d.id = ${id} AND ${isOnlyAuthor(actor.id)}`);
  if (own.length === 0) throw raisingMove('document');
}

async function move(context: Context, document: OpenDocument, folderId: number): Promise<void> {
  const folder = await openFolder(document.tx, document.actor, folderId, 'write');
  await refuseRaisingMove(document, folderId);
  await document.tx.query(sql`UPDATE documents SET folder_id = ${folderId} WHERE id = ${document.id}`);
  await endStrandedShares(document.tx, context, document.id);
  document.folderId = folderId;
  document.hasRetentionPeriod = folder.effectiveRetentionDays !== null;
}

/** An absent field stays and null clears. A request that changes nothing leaves the revision alone. */
export function updateFile(context: Context, target: Target, input: UpdateFile): Promise<FileVersion> {
  const { revision, versiono, ...given } = input;
  const tags = given.tags === null ? [] : given.tags;
  const properties = given.properties === null ? {} : given.properties;

  return changeDocument(context, { ...target, revision, versiono }, async (document) => {
    const old = await readDetails(document, input);
    const changes = difference(old, { ...given, tags, properties });
    if (!changes) return { events: [] };

    const { after } = changes;
    if (after.folderId !== undefined) await move(context, document, after.folderId ?? 0);
    if (after.tags || after.properties) {
      await document.tx.query(sql`UPDATE documents
        SET tags = ${after.tags ?? old.tags}, properties = ${jsonb(after.properties ?? old.properties)} WHERE id = ${document.id}`);
    }
    const { name, summary } = { ...old, ...after };
    writeHead(document, { ...document.state, name, summary }, after.label);
    return { events: [{ type: 'document.updated', ...changes }] };
  });
}
