/** File systems allow 255 bytes. The rest is room for a " (2)". */
const MAX_BYTES = 240;
const EXTENSION = /(?<=.)\.[\p{L}\p{N}]{1,10}$/u;
/** What Windows forbids, and the marks that reverse text to disguise an extension. */
const FORBIDDEN = /[\p{Cc}<>:"/\\|?*\u202a-\u202e\u2066-\u2069]/gu;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)/i;

function split(name: string): [stem: string, extension: string] {
  const extension = EXTENSION.exec(name)?.[0] ?? '';
  return [name.slice(0, name.length - extension.length), extension];
}

function cut(text: string, bytes: number): string {
  const { read } = new TextEncoder().encodeInto(text, new Uint8Array(bytes));
  return text.slice(0, read);
}

const tidyEnds = (name: string) => name.trimStart().replace(/(?<![\s.])[\s.]+$/, '');

/** One path segment that Linux, macOS and Windows all accept, as close to `name` as that allows. */
export function safeName(name: string | null, fallback = 'Untitled'): string {
  const plain = tidyEnds((name ?? '').toWellFormed().normalize().replace(FORBIDDEN, '_')) || fallback;
  const [stem, extension] = split(DEVICE.test(plain) ? `_${plain}` : plain);
  return tidyEnds(cut(stem, MAX_BYTES - Buffer.byteLength(extension)) + extension) || fallback;
}

/** Hands out the safe names of one folder, distinct also where case is ignored: "a.txt", "A (2).txt". */
export function createNamer(): (name: string | null, fallback?: string) => string {
  const lastNumbers = new Map<string, number>();
  const keyOf = (name: string) => name.toUpperCase().toLowerCase().normalize();
  return (name, fallback) => {
    const wanted = safeName(name, fallback);
    const [stem, extension] = split(wanted);
    let number = lastNumbers.get(keyOf(wanted)) ?? 1;
    let given = wanted;
    while (lastNumbers.has(keyOf(given))) given = `${stem} (${++number})${extension}`;
    lastNumbers.set(keyOf(given), 1).set(keyOf(wanted), number);
    return given;
  };
}
