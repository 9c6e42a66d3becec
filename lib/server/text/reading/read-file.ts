import { extract } from '../formats/extract';
import { Deferral, Extraction, Unreadable } from '../formats/extraction';
import type { Reading, ReadRequest } from '../formats/protocol';
import { splitPassages } from '../words/split-passages';

/** More than this takes the database too long to index in the quick lane. */
const QUICK_TEXT_LENGTH = 300_000;

function explain(error: unknown): string {
  if (error instanceof Unreadable) return error.message;
  const detail = (error instanceof Error ? error.message : String(error)).replace(/\p{Cc}+/gu, ' ');
  return `It seems to be damaged (${detail.slice(0, 200).trim().replace(/\.$/, '').toWellFormed()}).`;
}

/** Never rejects. Only for the reader's own process: a parser may take any time and memory. */
export async function readFile(bytes: Buffer, request: ReadRequest): Promise<Reading> {
  const out = new Extraction(request);
  try {
    await extract(request.family, bytes, request, out);
    const { thumbnail, truncated } = out;
    const text = out.text();
    if (text.length > QUICK_TEXT_LENGTH) out.needTime();
    if (text) return { status: 'ready', text: splitPassages(text), truncated, thumbnail };
    if (truncated)
      throw new Unreadable('No text was found in the part of it that the limits allow to be read.');
    return { status: 'none', thumbnail };
  } catch (error) {
    const { thumbnail } = out;
    return error instanceof Deferral
      ? { status: 'deferred', thumbnail }
      : { status: 'failed', error: explain(error), thumbnail };
  }
}
