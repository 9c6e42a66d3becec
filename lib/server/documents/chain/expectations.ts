import { Problem } from '@/lib/server/platform/problem';

/** The version that a write is aimed at, and what the caller believes about it. */
export interface Target {
  id: number;
  /** Revisions, a head's `id.revision` or SHA-256s, of which one must be current; `*` always is. */
  ifMatch?: string[];
  /** The same, of which none may be current. */
  ifNoneMatch?: string[];
  /** The write is to the bytes, which for `If-None-Match: *` exist only once there are some. */
  isContent?: boolean;
  revision?: number | null;
  versiono?: number | null;
}

interface Head {
  id: number;
  revision: number;
  sha256?: string | null;
}

export function checkExpectations(target: Target, head: Head): void {
  const { id: headId, revision, sha256 } = head;
  const isCurrent = (tag: string) => [String(revision), `${headId}.${revision}`, sha256].includes(tag);
  const failed = (message: string) => new Problem('precondition_failed', message, { revision, headId });

  if (target.ifMatch && !target.ifMatch.some((tag) => tag === '*' || isCurrent(tag))) {
    throw failed(
      target.ifMatch.some((tag) => tag.includes('.'))
        ? 'Someone has changed this document since you read it. Look at it again, then repeat your change.'
        : `If-Match names neither the current revision (${revision}) nor the current content. Read the file again.`,
    );
  }
  const exists = !target.isContent || Boolean(sha256);
  if (target.ifNoneMatch?.some((tag) => (tag === '*' ? exists : isCurrent(tag))))
    throw failed(
      'The request said, with If-None-Match, not to overwrite what is there now. Nothing was changed.',
    );

  const stale = [target.revision, target.versiono].find((given) => (given ?? revision) !== revision);
  if (stale !== undefined) {
    throw new Problem(
      'stale_revision',
      `The file is at revision ${revision}, not ${stale}: someone changed it. Read it again, then repeat your change.`,
      { revision },
    );
  }
}
