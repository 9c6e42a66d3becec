import type { FileVersion } from '@/lib/contracts/files';

export type Head = Pick<FileVersion, 'id' | 'revision'>;

const MOST_REMEMBERED = 10_000;

function isFile(value: unknown): value is FileVersion {
  return typeof value === 'object' && value !== null && 'documentId' in value && 'revision' in value;
}

function keep<Value>(map: Map<number, Value>, key: number, value: Value): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > MOST_REMEMBERED) map.delete(map.keys().next().value!);
}

/**
 * Every head starts at revision 0, so a revision alone cannot tell a write that someone has checked in since.
 * This remembers which head each revision was read from.
 */
export function createSeenHeads() {
  const documentIds = new Map<number, number>();
  const heads = new Map<number, Head>();

  return {
    /** Takes any answer of the API. */
    note(answer: unknown): void {
      const items = (answer as { items?: unknown } | undefined)?.items ?? answer;
      for (const item of Array.isArray(items) ? items : [items]) {
        const file: unknown = item?.file ?? item;
        if (!isFile(file)) continue;
        const { id, documentId, ancestorId, successorId, revision } = file;
        for (const version of [ancestorId, id]) if (version) keep(documentIds, version, documentId);
        if (successorId === null) keep(heads, documentId, { id, revision });
      }
    },

    /** The head was read through this version, which may not have been read itself. */
    noteAsked(fileId: number, head: FileVersion): FileVersion {
      keep(documentIds, fileId, head.documentId);
      return head;
    },

    /** A deleted head leaves the one before it, which may never have been read. */
    forget(fileId: number): void {
      heads.delete(documentIds.get(fileId) ?? fileId);
    },

    /** The head of this version's document, if it was last read at `revision`. */
    at(fileId: number, revision: unknown): Head | undefined {
      const head = heads.get(documentIds.get(fileId) ?? fileId);
      return head && String(head.revision) === String(revision) ? head : undefined;
    },
  };
}
