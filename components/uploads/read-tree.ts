import type { Tree } from './upload';

/** What file managers leave in folders for their own use. */
const CLUTTER = ['.DS_Store', 'Thumbs.db', 'desktop.ini'];

async function childrenOf(directory: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = directory.createReader();
  const children: FileSystemEntry[] = [];
  // Each call gives only the next hundred.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return children.filter(({ name }) => !CLUTTER.includes(name));
    children.push(...batch);
  }
}

/** Must be called during the drop event, after which the browser empties `transfer`. */
export async function readDrop(transfer: DataTransfer): Promise<Tree & { unreadable: string[] }> {
  const tree: Tree & { unreadable: string[] } = { files: [], emptyFolders: [], unreadable: [] };

  async function visit(entry: FileSystemEntry, path: string[]) {
    const ownPath = [...path, entry.name];
    try {
      if (entry.isFile) {
        const file = await new Promise<File>((resolve, reject) =>
          (entry as FileSystemFileEntry).file(resolve, reject),
        );
        return void tree.files.push({ file, path });
      }
      const children = await childrenOf(entry as FileSystemDirectoryEntry);
      if (children.length === 0) tree.emptyFolders.push(ownPath);
      for (const child of children) await visit(child, ownPath);
    } catch {
      tree.unreadable.push(ownPath.join('/'));
    }
  }

  const dropped = Array.from(transfer.items, (item) => ({
    entry: item.webkitGetAsEntry(),
    file: item.getAsFile(),
  }));
  for (const { entry, file } of dropped) {
    if (entry?.isDirectory) await visit(entry, []);
    else if (file) tree.files.push({ file, path: [] });
  }
  return tree;
}

export function readPicked(picked: Iterable<File>): Tree {
  const files = Array.from(picked, (file) => ({
    file,
    path: file.webkitRelativePath.split('/').slice(0, -1),
  }));
  return {
    files: files.filter(({ file, path }) => path.length === 0 || !CLUTTER.includes(file.name)),
    emptyFolders: [],
  };
}
