import type { FileVersion } from '@/lib/contracts/files';
import { notFound } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { findFile, findLatest, findVersions } from '../chain/files.sql';

export async function getFile({ db, actor }: Context, id: number): Promise<FileVersion> {
  const [file] = await findFile(db, actor, id);
  if (!file) throw notFound('file', id);
  return file;
}

/** The head of the document that any version's id belongs to. */
export async function getLatest({ db, actor }: Context, id: number): Promise<FileVersion> {
  const [head] = await findLatest(db, actor, id);
  if (!head) throw notFound('file', id);
  return head;
}

/** Oldest first. */
export async function listVersions({ db, actor }: Context, id: number): Promise<FileVersion[]> {
  const versions = await findVersions(db, actor, id);
  if (versions.length === 0) throw notFound('file', id);
  return versions;
}
