import { isApiError, type Client, type FileVersion, type Folder } from '@/lib/client';
import { nameOf } from './output';

/** Folder 0 is the top level. */
const TOP = 0;

/** macOS and Windows spell accents differently, and the server trims the names of folders. */
export const nameKey = (name: string) => name.trim().normalize();

export const segmentsOf = (path: string) =>
  path.split('/').filter((segment) => segment.trim() && segment !== '.');

export async function documentsIn(client: Client, folderId: number): Promise<FileVersion[]> {
  const files: FileVersion[] = [];
  for await (const file of client.iterateLatest({ folderId, sort: 'name', limit: 1000 })) files.push(file);
  return files;
}

/** The server's folders as a tree, read once. */
export async function readTree(client: Client) {
  const { items } = await client.listFolders();
  const byId = new Map(items.map((folder) => [folder.id, folder]));
  const children = new Map<number, Folder[]>();
  const childrenOf = (id: number) => children.get(id) ?? children.set(id, []).get(id)!;
  for (const folder of items) childrenOf(folder.parentId ?? TOP).push(folder);
  const childNamed = (id: number, name: string) =>
    childrenOf(id).find((folder) => nameKey(folder.name) === nameKey(name));

  function pathOf(id: number | null): string {
    const folder = byId.get(id ?? TOP);
    return folder ? `${pathOf(folder.parentId)}${folder.name}/` : '/';
  }

  function find(segments: string[]): number | undefined {
    return segments.reduce<number | undefined>(
      (id, name) => (id === undefined ? id : childNamed(id, name)?.id),
      TOP,
    );
  }

  async function create(parentId: number, name: string): Promise<number> {
    try {
      return (await client.createFolder({ name, parentId: parentId || null })).id;
    } catch (error) {
      if (isApiError(error, 'already_exists')) return error.problem?.folderId as number;
      throw error;
    }
  }

  const ensured = new Map<string, Promise<number>>([['', Promise.resolve(TOP)]]);
  /** The folder's id; what is missing on the way is created, once. */
  function ensure(segments: string[]): Promise<number> {
    const key = segments.map(nameKey).join('/');
    const name = segments.at(-1) ?? '';
    const id =
      ensured.get(key) ??
      ensure(segments.slice(0, -1)).then((parent) => childNamed(parent, name)?.id ?? create(parent, name));
    ensured.set(key, id);
    return id;
  }

  return { childrenOf, pathOf, find, ensure };
}

export type Tree = Awaited<ReturnType<typeof readTree>>;

export const isId = (reference: string) => /^\d+$/.test(reference);

/** The version with this id, or the head of the document at this path. */
export async function findFile(client: Client, reference: string, tree?: Tree): Promise<FileVersion> {
  if (isId(reference)) return client.getFile(Number(reference));
  const segments = segmentsOf(reference);
  const name = segments.pop() ?? '';
  const folderId = (tree ?? (await readTree(client))).find(segments);
  const named = (folderId === undefined ? [] : await documentsIn(client, folderId)).filter(
    (file) => nameKey(nameOf(file)) === nameKey(name),
  );
  const exact = named.filter((file) => file.name === name);
  const [file, ...others] = exact.length > 0 ? exact : named;
  if (!file) throw new Error(`There is no document at "${reference}". "strongroom ls" shows what there is.`);
  if (others.length === 0) return file;
  throw new Error(
    `Several documents are named "${reference}". Give one of their ids: ${named.map(({ id }) => id).join(', ')}.`,
  );
}

export async function findHead(client: Client, reference: string): Promise<FileVersion> {
  return isId(reference) ? client.getLatest(Number(reference)) : findFile(client, reference);
}
