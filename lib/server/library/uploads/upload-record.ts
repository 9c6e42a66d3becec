import type { Context } from '@/lib/server/platform/services/context';
import { raw, sql, type Sql } from '@/lib/server/platform/database/sql';
import { Problem } from '@/lib/server/platform/problem';

export interface UploadRecord {
  id: string;
  size: number | null;
  received: number;
  metadata: Record<string, string | null>;
  fileId: number | null;
  created: Date;
  expiresAt: Date;
}

export const UPLOAD_COLUMNS = raw(
  'id, size, received, metadata, file_id AS "fileId", created_at AS created, expires_at AS "expiresAt"',
);

/** An upload is its user's alone, admins included, and only until it expires. */
export function ownUploads({ actor }: Context): Sql {
  return sql`user_id = ${actor.id} AND expires_at > clock_timestamp()`;
}

export function nextExpiry({ config }: Context): Sql {
  return sql`clock_timestamp() + make_interval(hours => ${config.UPLOAD_EXPIRY_HOURS})`;
}

export function noSuchUpload(id: string): Problem {
  return new Problem('not_found', `There is no upload with id ${id}. It may have expired: start it again.`);
}
