const MARKS = {
  'utf-32le': [0xff, 0xfe, 0, 0],
  'utf-32be': [0, 0, 0xfe, 0xff],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
  'utf-8': [0xef, 0xbb, 0xbf],
};

/** The encoding that a byte-order mark names, or UTF-16 where the zero halves of its ASCII show it. */
export function unicodeEncoding(bytes: Uint8Array): string | undefined {
  for (const [encoding, mark] of Object.entries(MARKS))
    if (mark.every((byte, at) => bytes[at] === byte)) return encoding;

  const length = Math.min(bytes.length, 4096);
  let [little, big] = [0, 0];
  for (let at = 0; at + 1 < length; at += 2) {
    if (bytes[at + 1] === 0 && bytes[at] !== 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  if (Math.max(little, big) <= Math.max(2, length / 32, 4 * Math.min(little, big))) return undefined;
  return little > big ? 'utf-16le' : 'utf-16be';
}
