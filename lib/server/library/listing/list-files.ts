import type { FileListQuery, FileVersion } from '@/lib/contracts/files';
import type { Page } from '@/lib/contracts/primitives';
import type { Context } from '@/lib/server/platform/services/context';
import { findFilePage, type FileScope } from './file-page.sql';

export function listFiles(
  { db, actor }: Context,
  scope: FileScope,
  query: FileListQuery,
): Promise<Page<FileVersion> & { total?: number }> {
  return findFilePage(db, actor, scope, query);
}
