import type { FileVersion } from '@/lib/contracts/files';
import { one, type Database, type Queryable } from '@/lib/server/platform/database/database';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import type { Transaction } from '@/lib/server/platform/database/transaction';
import type { Principal } from '@/lib/server/policy/access/levels';
import { canSee } from '@/lib/server/policy/access/visibility.sql';
import { FILE_COLUMNS, FILE_JOINS } from './file-columns.sql';

function selectVisible(principal: Principal, which: Sql): Sql {
  return sql`SELECT ${FILE_COLUMNS} FROM versions v ${FILE_JOINS}
    WHERE ${which} AND NOT v.trashed AND ${canSee(principal, raw('v.folder_id'))} ORDER BY v.id`;
}

const inDocumentOf = (id: number) => sql`v.document_id = (SELECT document_id FROM versions WHERE id = ${id})`;

export function findFile(db: Database, principal: Principal, id: number) {
  return db.lookUp<FileVersion>(selectVisible(principal, sql`v.id = ${id}`));
}

export function findLatest(db: Database, principal: Principal, id: number) {
  return db.lookUp<FileVersion>(
    selectVisible(principal, sql`${inDocumentOf(id)} AND v.successor_id IS NULL`),
  );
}

export function findVersions(db: Queryable, principal: Principal, id: number) {
  return db.query<FileVersion>(selectVisible(principal, inDocumentOf(id)));
}

/** Whether the user may still know of a document, in the trash or out of it. */
export async function seesDocument(
  db: Queryable,
  principal: Principal,
  documentId: number,
): Promise<boolean> {
  const seen = await db.query(sql`SELECT FROM documents d
    WHERE d.id = ${documentId} AND d.purged_by_id IS NULL AND ${canSee(principal, raw('d.folder_id'))}`);
  return seen.length > 0;
}

const selectHead = (documentId: number) => sql`SELECT ${FILE_COLUMNS} FROM versions v ${FILE_JOINS}
  WHERE v.document_id = ${documentId} AND v.successor_id IS NULL`;

/** For a write that has already checked access, and answers with its result. */
export function readHead(tx: Queryable, documentId: number): Promise<FileVersion> {
  return one(tx.query<FileVersion>(selectHead(documentId)));
}

/** `readHead` in the round trip that commits. */
export function commitAndReadHead(tx: Transaction, documentId: number): Promise<FileVersion> {
  return one(tx.commitWith<FileVersion>(selectHead(documentId)));
}
