import { api } from '@/lib/client/browser';
import type { FileVersion } from '@/lib/contracts/files';

/** macOS writes accents apart from their letters, and a ";" could be read as the start of another clause. */
function searchesFor(name: string): string[] {
  if (name.includes(';'))
    return [
      name
        .split(';')
        .slice(0, 16)
        .map((part) => `name[contains]=${part}`)
        .join(';'),
    ];
  return [...new Set([name, name.normalize('NFC'), name.normalize('NFD')])].map(
    (form) => `name[equals]=${form}`,
  );
}

/** The document of that name in a folder; of several, the one that changed last. */
export async function findByName(
  folderId: number | null,
  name: string,
  signal: AbortSignal,
): Promise<FileVersion | undefined> {
  for (const search of searchesFor(name)) {
    const { items } = await api.listLatest(
      { folderId: folderId ?? 0, search, sort: ['name', 'modified,desc'] },
      { signal },
    );
    const found = items.find((file) => file.name?.normalize() === name.normalize());
    if (found) return found;
  }
  return undefined;
}

/** "Report (2).pdf", or the first higher number that the folder does not have. */
export async function freeName(folderId: number | null, name: string, signal: AbortSignal): Promise<string> {
  for (let number = 2; ; number++) {
    const numbered = name.replace(/(?<=.)(\.\w{1,10})?$/, ` (${number})$1`);
    if (!(await findByName(folderId, numbered, signal))) return numbered;
  }
}
