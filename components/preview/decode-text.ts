function decodeAs(encoding: string, bytes: Uint8Array, isCut: boolean, fatal: boolean): string | undefined {
  try {
    // As a stream, a character that the cut went through is left out.
    return new TextDecoder(encoding, { fatal }).decode(bytes, { stream: isCut });
  } catch {
    return undefined;
  }
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second, third] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';

  // Without a mark, UTF-16 shows in the zero half of its spaces, digits and Latin letters.
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (half: number) => sample.filter((byte, at) => byte === 0 && at % 2 === half).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) <= sample.length / 32) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** By the byte-order mark, else as UTF-8 if it is that, else by the declared or the likeliest code page. */
export async function decodeText(bytes: Uint8Array, mimeType: string, isCut = false): Promise<string> {
  const strictly = (encoding?: string) => encoding && decodeAs(encoding, bytes, isCut, true);
  const marked = markedEncoding(bytes);
  const known = marked
    ? decodeAs(marked, bytes, isCut, false)
    : (strictly('utf-8') ?? strictly(/charset="?([\w-]+)/i.exec(mimeType)?.[1]));
  if (known !== undefined) return known;

  const { analyse } = await import('chardet');
  for (const { name } of analyse(bytes.subarray(0, 65_536))) {
    const text = strictly(name);
    if (text) return text;
  }
  return new TextDecoder('windows-1252').decode(bytes);
}
