import type { CreateFile, FileVersion } from '@/lib/contracts/files';
import { withStagedContent, type StagedContent, type UploadOffer } from '../content/stage-content';
import type { Context } from '@/lib/server/platform/services/context';
import { one } from '@/lib/server/platform/database/database';
import { jsonb, sql } from '@/lib/server/platform/database/sql';
import { eventInsert } from '@/lib/server/policy/events/record-event';
import { openFolder } from '@/lib/server/policy/access/open-folder';
import { writeOnce } from '../chain/idempotency';
import { extendRetention } from '../chain/retention';
import { describeState, modifiedValues } from '../chain/head.sql';

export function createFile(
  context: Context,
  input: CreateFile,
  staged?: StagedContent<unknown>,
): Promise<FileVersion> {
  const { actor } = context;
  const { summary = null, label = null, created } = input;
  const name = input.name ?? staged?.filename ?? null;
  const [folderId, tags, properties] = [input.folderId ?? 0, input.tags ?? [], input.properties ?? {}];

  return writeOnce(context, ['create', input, name, staged?.sha256], async (tx) => {
    const [folder, { id }, content = null] = await Promise.all([
      openFolder(tx, actor, folderId, 'write'),
      one(tx.query<{ id: number }>(sql`SELECT nextval('versions_id_seq') AS id`)),
      staged?.claim(tx, name),
    ]);
    tx.send(sql`
      WITH document AS (
        INSERT INTO documents (id, folder_id, tags, properties)
        VALUES (${id}, ${folderId}, ${tags}, ${jsonb(properties)}) RETURNING id, folder_id)
      INSERT INTO versions (id, document_id, folder_id, number, label, name, summary, blob_id, mime_type, size,
        created, modified, stored_at, created_by_id, modified_by_id)
      SELECT id, id, folder_id, '1.0', ${label}, ${name}, ${summary}, ${content?.blobId ?? null}, ${content?.mimeType ?? null},
        ${content?.size ?? null}, coalesce(${created?.toISOString() ?? null}, statement_timestamp()),
        ${modifiedValues(input.lastModified)}, ${actor.id}, ${actor.id}
      FROM document`);

    const after = { version: '1.0', ...describeState({ name, summary, content }), tags, properties };
    tx.send(
      eventInsert(context, {
        type: 'document.created',
        documentId: id,
        fileId: id,
        folderId,
        subject: name,
        after,
      }),
    );
    if (folder.effectiveRetentionDays !== null) await extendRetention(tx, sql`d.id = ${id}`);
    return id;
  });
}

export async function createFileWithContent(
  context: Context,
  offer: UploadOffer<CreateFile>,
): Promise<FileVersion> {
  const upload = await offer.open();
  const folderId = upload.earlyFields?.folderId;
  if (folderId && !offer.isSmall)
    await openFolder(context.db, context.actor, folderId, 'write', { peek: true });
  return withStagedContent(context, upload, (staged) => createFile(context, staged.fields, staged));
}
