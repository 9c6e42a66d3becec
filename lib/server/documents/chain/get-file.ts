import type { FileVersion } from '@/lib/contracts/files';
import { canSee } from '@/lib/server/policy/access/visibility.sql';
import type { Context } from '@/lib/server/platform/services/context';
import { one, type Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { notFound } from '@/lib/server/platform/problem';
import { FILE_COLUMNS, FILE_JOINS } from './file-columns.sql';

function selectVisible({ actor }: Context, which: Sql): Sql {
  return sql`SELECT ${FILE_COLUMNS} FROM versions v ${FILE_JOINS}
    WHERE ${which} AND NOT v.trashed AND ${canSee(actor, raw('v.folder_id'))} ORDER BY v.id`;
}

async function findVisible(context: Context, id: number, which: Sql): Promise<FileVersion> {
  const [file] = await context.db.lookUp<FileVersion>(selectVisible(context, which));
  if (!file) throw notFound('file', id);
  return file;
}

const inDocumentOf = (id: number) => sql`v.document_id = (SELECT document_id FROM versions WHERE id = ${id})`;

export function getFile(context: Context, id: number): Promise<FileVersion> {
  return findVisible(context, id, sql`v.id = ${id}`);
}

/** The head of the document that any version's id belongs to. */
export function getLatest(context: Context, id: number): Promise<FileVersion> {
  return findVisible(context, id, sql`${inDocumentOf(id)} AND v.successor_id IS NULL`);
}

/** Oldest first. */
export async function listVersions(context: Context, id: number): Promise<FileVersion[]> {
  const versions = await context.db.query<FileVersion>(selectVisible(context, inDocumentOf(id)));
  if (versions.length === 0) throw notFound('file', id);
  return versions;
}

/** For a write that has already checked access, and answers with its result. */
export function selectHead(documentId: number): Sql {
  return sql`SELECT ${FILE_COLUMNS} FROM versions v ${FILE_JOINS}
    WHERE v.document_id = ${documentId} AND v.successor_id IS NULL`;
}

export function readHead(tx: Queryable, documentId: number): Promise<FileVersion> {
  return one(tx.query<FileVersion>(selectHead(documentId)));
}
