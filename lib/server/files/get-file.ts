import type { FileVersion } from '@/lib/contracts/files';
import { canSee } from '../access/visibility';
import type { Context } from '../context';
import { one, type Queryable } from '../database/database';
import { raw, sql, type Sql } from '../database/sql';
import { notFound } from '../problem';
import { FILE_COLUMNS, FILE_JOINS } from './file-columns';

async function findVisible(
  context: Context,
  id: number,
  which: Sql,
): Promise<[FileVersion, ...FileVersion[]]> {
  const [first, ...rest] = await context.db.lookUp<FileVersion>(sql`
    SELECT ${FILE_COLUMNS} FROM versions v ${FILE_JOINS}
    WHERE ${which} AND NOT v.trashed AND ${canSee(context.actor, raw('v.folder_id'))} ORDER BY v.id`);
  if (!first) throw notFound('file', id);
  return [first, ...rest];
}

const inDocumentOf = (id: number) => sql`v.document_id = (SELECT document_id FROM versions WHERE id = ${id})`;

export async function getFile(context: Context, id: number): Promise<FileVersion> {
  return (await findVisible(context, id, sql`v.id = ${id}`))[0];
}

/** The head of the document that any version's id belongs to. */
export async function getLatest(context: Context, id: number): Promise<FileVersion> {
  return (await findVisible(context, id, sql`${inDocumentOf(id)} AND v.successor_id IS NULL`))[0];
}

/** Oldest first. */
export function listVersions(context: Context, id: number): Promise<FileVersion[]> {
  return findVisible(context, id, inDocumentOf(id));
}

/** For a write that has already checked access, and answers with its result. */
export function selectHead(documentId: number): Sql {
  return sql`SELECT ${FILE_COLUMNS} FROM versions v ${FILE_JOINS}
    WHERE v.document_id = ${documentId} AND v.successor_id IS NULL`;
}

export function readHead(tx: Queryable, documentId: number): Promise<FileVersion> {
  return one(tx.query<FileVersion>(selectHead(documentId)));
}
