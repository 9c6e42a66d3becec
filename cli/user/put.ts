import type { Client, FileVersion } from '@/lib/client';
import { downloadName } from '@/lib/contracts/download-name';
import { scan, sha256Of, type LocalFile } from './local-files';
import type { Outcome } from './output';
import { documentsIn, nameKey, readTree, segmentsOf } from './remote';
import { failure, transfer, type Task } from './transfer';

export interface PutOptions {
  to: string;
  parallel: number;
  contents?: boolean;
  exclude?: string[];
  tag?: string[];
  label?: string;
  keepDates?: boolean;
  force?: boolean;
}

/** Items by their name's key. */
function byName<Item extends { name: string | null }>(
  items: Item[],
  prefix: (item: Item) => string = () => '',
) {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = prefix(item) + nameKey(item.name ?? '');
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return groups;
}

/** So that a file which got an extension from `get` goes back to its own document. */
function underDownloadNames(heads: FileVersion[]): FileVersion[] {
  const taken = new Set(heads.map(({ name }) => nameKey(name ?? '')));
  return heads
    .map((head) => ({ ...head, name: downloadName(head) }))
    .filter(({ name }) => !taken.has(nameKey(name)));
}

const folderKey = (file: LocalFile) => `${file.folders.map(nameKey).join('/')}/`;

/** Sends what is new as documents and what differs as versions. The server's hashes decide, so it keeps no state. */
export async function put(client: Client, paths: string[], options: PutOptions): Promise<Outcome[]> {
  const { files, folders, leftOut } = await scan(paths, options);
  const [tree, me] = await Promise.all([readTree(client), client.getMe()]);
  if (me.scope === 'read') throw new Error('Your account or token can only read.');
  const destination = segmentsOf(options.to);
  await tree.ensure(destination);

  const keptDate = (local: LocalFile) => (options.keepDates ? local.modified : null);
  const listings = new Map<number, Promise<Map<string, FileVersion[]>>>();
  function listingOf(folderId: number) {
    if (!listings.has(folderId))
      listings.set(
        folderId,
        documentsIn(client, folderId).then((heads) => byName([...heads, ...underDownloadNames(heads)])),
      );
    return listings.get(folderId)!;
  }

  async function update(
    local: LocalFile,
    heads: FileVersion[],
    onProgress: (bytes: number) => void,
  ): ReturnType<Task['run']> {
    const sha256 = await sha256Of(local.open());
    const same = heads.find((head) => head.sha256 === sha256);
    if (same) return { status: 'unchanged', file: same };
    const [head] = heads;
    if (!head || heads.length > 1)
      throw new Error(
        `Several documents have this name (ids ${heads.map(({ id }) => id).join(', ')}). Use "strongroom checkin ID FILE".`,
      );

    // An old copy that nobody has touched must not bury newer work. Going back on one's own takes a fresh file.
    const isOwnReversal =
      head.modifiedBy === me.email &&
      local.modified > new Date(Math.max(Date.parse(head.modified), Date.parse(head.created)));
    if (!options.force && !isOwnReversal) {
      const old = (await client.listVersions(head.id)).findLast((version) => version.sha256 === sha256);
      const reason = `It is version ${old?.version}, and ${head.modifiedBy} has changed the document since. --force sends it all the same.`;
      if (old) return { status: 'skipped', reason, file: head };
    }
    const version = {
      label: options.label,
      keepLock: head.lockOwner === me.email,
      lastModified: keptDate(local),
    };
    return {
      status: 'versioned',
      file: await client.checkIn(head.id, local, version, { ifMatch: head, onProgress }),
    };
  }

  const lookalikes = byName(files, folderKey);
  async function send(local: LocalFile, onProgress: (bytes: number) => void): ReturnType<Task['run']> {
    const twins = lookalikes.get(folderKey(local) + nameKey(local.name)) ?? [];
    const first = twins.find(({ name }) => name === local.name);
    if (first !== local) throw new Error(`${first?.path} goes to the same place.`);

    const folderId = await tree.ensure([...destination, ...local.folders]);
    const named = (await listingOf(folderId)).get(nameKey(local.name)) ?? [];
    const exact = named.filter(({ name }) => name === local.name);
    const heads = exact.length > 0 || twins.length > 1 ? exact : named;
    if (heads.length > 0) return update(local, heads, onProgress);

    const fields = {
      folderId: folderId || null,
      tags: options.tag,
      label: options.label,
      created: keptDate(local),
      lastModified: keptDate(local),
    };
    return {
      status: 'created',
      file: await client.uploadFile(local, { ...fields, name: local.name }, { onProgress }),
    };
  }

  const outcomes = await transfer(
    files.map((local) => ({ path: local.path, size: local.size, run: (report) => send(local, report) })),
    options.parallel,
  );
  // Only the folders without files are still to be made.
  for (const { path, segments } of folders)
    await tree
      .ensure([...destination, ...segments])
      .catch((error: unknown) => leftOut.push(failure(path, error)));
  return [...outcomes, ...leftOut];
}
