import { sql, type Sql } from '@/lib/server/platform/database/sql';
import type { Content, OpenDocument, VersionState } from './open-document';

/** The assignments that give a version this state as its next revision. */
export function stateAssignments({ name, summary, content }: VersionState): Sql {
  return sql`name = ${name}, summary = ${summary}, blob_id = ${content?.blobId ?? null},
    mime_type = ${content?.mimeType ?? null}, size = ${content?.size ?? null}, revision = revision + 1`;
}

/** A new version's `modified` and `stored_at`. A given time can neither shorten retention nor lengthen it. */
export function modifiedValues(lastModified: Date | null | undefined): Sql {
  const given = sql`${lastModified?.toISOString() ?? null}::timestamptz`;
  return sql`least(${given}, statement_timestamp()), CASE WHEN ${given} IS NOT NULL THEN statement_timestamp() END`;
}

/** Changes the head in place. */
export function writeHead(document: OpenDocument, state: VersionState, label?: string | null): void {
  document.state = state;
  document.tx.send(sql`UPDATE versions SET ${stateAssignments(state)},
      label = CASE WHEN ${label !== undefined} THEN ${label ?? null} ELSE label END,
      modified = clock_timestamp(), modified_by_id = ${document.actor.id}
    WHERE id = ${document.head.id}`);
}

/** Content as an event records it. */
export function describeContent(content: Content | null) {
  return content && { sha256: content.sha256, contentLength: content.size, mimeType: content.mimeType };
}

export function describeState({ name, summary, content }: VersionState) {
  return { name, summary, ...describeContent(content) };
}
