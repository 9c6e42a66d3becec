type Values = Record<string, unknown>;

/** The keys of an event, and of its `before` and `after`, that name a folder. */
const FOLDER_KEYS = ['folderId', 'parentId', 'withFolderId'];

/** Makes each folder that the caller may not see read as null, as a Folder's `parentId` does. */
export async function blankHiddenFolders(
  events: (Values & { before: Values | null; after: Values | null })[],
  findHidden: (folderIds: number[]) => Promise<number[]>,
): Promise<void> {
  const mentions = events
    .flatMap((event): Values[] => [event, event.before ?? {}, event.after ?? {}])
    .flatMap((holder) => FOLDER_KEYS.map((key) => ({ holder, key, id: holder[key] })))
    .filter(({ id }) => typeof id === 'number');
  if (mentions.length === 0) return;
  const hidden = new Set<unknown>(await findHidden([...new Set(mentions.map(({ id }) => id as number))]));
  for (const { holder, key, id } of mentions) if (hidden.has(id)) holder[key] = null;
}
