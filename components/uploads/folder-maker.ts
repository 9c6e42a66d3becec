import { api } from '@/lib/client/browser';
import { isApiError } from '@/lib/client/transport/api-error';

async function findOrCreate(name: string, parentId: number | null): Promise<number> {
  try {
    return (await api.createFolder({ name, parentId })).id;
  } catch (error) {
    if (isApiError(error, 'already_exists')) return Number(error.problem?.folderId);
    throw error;
  }
}

/** Finds or makes each path below a folder once, however many files ask for it. */
export function folderMaker(rootId: number | null): (path: string[]) => Promise<number | null> {
  const made = new Map<string, Promise<number>>();
  return async function folderAt(path): Promise<number | null> {
    const name = path.at(-1);
    if (name === undefined) return rootId;
    const key = path.join('/');
    const making =
      made.get(key) ?? folderAt(path.slice(0, -1)).then((parentId) => findOrCreate(name, parentId));
    made.set(key, making);
    // Forgotten, so that a retry asks again.
    making.catch(() => made.delete(key));
    return making;
  };
}
