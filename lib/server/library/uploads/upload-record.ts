import type { Upload as UploadRow } from '@/lib/generated/prisma/client';
import { Problem } from '@/lib/server/platform/problem';
import type { Context } from '@/lib/server/platform/services/context';
import { later } from '@/lib/server/platform/time';

export interface UploadRecord {
  id: string;
  size: number | null;
  received: number;
  metadata: Record<string, string | null>;
  fileId: number | null;
  created: Date;
  expiresAt: Date;
}

export function toUploadRecord({
  id,
  size,
  received,
  metadata,
  fileId,
  createdAt,
  expiresAt,
}: UploadRow): UploadRecord {
  return {
    id,
    size: size === null ? null : Number(size),
    received: Number(received),
    metadata: metadata as UploadRecord['metadata'],
    fileId,
    created: createdAt,
    expiresAt,
  };
}

/** An upload is its user's alone, admins included, and only until it expires. */
export function ownUploads({ actor }: Context, now: Date) {
  return { userId: actor.id, expiresAt: { gt: now } };
}

export function nextExpiry({ config }: Context, now: Date): Date {
  return later(now, config.UPLOAD_EXPIRY_HOURS, 'hours');
}

export function noSuchUpload(id: string): Problem {
  return new Problem('not_found', `There is no upload with id ${id}. It may have expired: start it again.`);
}
