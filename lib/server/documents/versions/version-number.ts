import type { NewVersion } from '@/lib/contracts/files';
import { followingNumber, NUMBERED } from '@/lib/contracts/version-numbers';
import { sql } from '@/lib/server/platform/database/sql';
import type { OpenDocument } from '../chain/open-document';
import { Problem } from '@/lib/server/platform/problem';

async function isTaken({ tx, id }: OpenDocument, number: string): Promise<boolean> {
  return (
    (await tx.query(sql`SELECT FROM versions WHERE document_id = ${id} AND number = ${number}`)).length > 0
  );
}

/** The given number if it is free. Else the one after the head's, or after the highest where that is free text or leads to a taken one. */
export async function chooseNumber(document: OpenDocument, input: NewVersion): Promise<string> {
  if (input.number?.trim()) {
    if (!(await isTaken(document, input.number))) return input.number;
    throw new Problem(
      'version_exists',
      `This document already has a version "${input.number}". Choose another number, or leave it out.`,
    );
  }
  const major = input.major ?? false;
  const next = followingNumber(document.head.number, major);
  if (next && !(await isTaken(document, next))) return next;

  const [highest] = await document.tx.query<{ number: string }>(sql`
    SELECT number FROM versions WHERE document_id = ${document.id} AND number ~ ${NUMBERED.source}
    ORDER BY string_to_array(number, '.')::bigint[] DESC LIMIT 1`);
  return chooseNumber(document, { number: followingNumber(highest?.number ?? '1.0', major) ?? '1.1' });
}
