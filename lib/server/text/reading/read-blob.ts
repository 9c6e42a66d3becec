import { constants } from 'node:os';
import type { Services } from '@/lib/server/platform/services/context';
import { MAX_TEXT_LENGTH, type Hints, type Reading } from '../formats/protocol';
import { sniff, SNIFF_BYTES, type Family } from '../formats/sniff';
import type { Lane, PendingBlob } from './pending.sql';
import { ReaderProcess, type Ending } from './reader-process';

const MEGABYTE = 1024 ** 2;
const QUICK_CPU_SECONDS = 3;
const QUICK_BYTES = { text: MEGABYTE / 4, other: 16 * MEGABYTE };
/** Enough for MAX_TEXT_LENGTH characters in any encoding. */
const MAX_TEXT_BYTES = 4 * MAX_TEXT_LENGTH + 8;

const readers: Record<Lane, ReaderProcess> = {
  quick: new ReaderProcess(constants.priority.PRIORITY_BELOW_NORMAL),
  slow: new ReaderProcess(constants.priority.PRIORITY_LOW),
};

export function stopReaders(): void {
  for (const reader of Object.values(readers)) reader.stop();
}

function openStart({ stores }: Services, blob: PendingBlob, length: number) {
  return stores.named(blob.store).read(blob, { start: 0, end: Math.min(length, blob.size) - 1 });
}

export async function sniffBlob(services: Services, blob: PendingBlob): Promise<Family | null> {
  if (blob.size === 0) return null;
  return sniff(Buffer.concat(await (await openStart(services, blob, SNIFF_BYTES)).toArray()));
}

async function hintsOf({ db }: Services, blobId: number): Promise<Hints> {
  const hints = await db.prisma.version.findFirst({
    where: { blobId },
    orderBy: { blobId: 'asc' },
    select: { name: true, mimeType: true },
  });
  return hints ?? { name: null, mimeType: null };
}

function explain(ending: Ending, { config }: Services): string {
  return {
    time: `Reading it takes more than ${config.READ_TIMEOUT_SECONDS} s (READ_TIMEOUT_SECONDS).`,
    memory: `Reading it takes more than ${config.READ_MEMORY_MB} MB of memory (READ_MEMORY_MB).`,
    crash: 'The reader stopped on it. The file may be damaged.',
  }[ending];
}

/** Rejects only where the file is not at fault, as when its store is down. */
export async function readBlob(
  services: Services,
  lane: Lane,
  blob: PendingBlob,
  family: Family,
  signal: AbortSignal,
): Promise<Reading> {
  const { READ_MEMORY_MB, READ_TIMEOUT_SECONDS, OCR_LANGUAGES, OCR_DATA_DIR, TEXT_FALLBACK_ENCODING } =
    services.config;
  const quick = lane === 'quick';
  const hints = await hintsOf(services, blob.id);
  const size = family === 'text' ? Math.min(blob.size, MAX_TEXT_BYTES) : blob.size;
  const maxMb = Math.floor(READ_MEMORY_MB / 4);
  if (size > maxMb * MEGABYTE) {
    if (family === 'zip' && !/document|ms-/.test(hints.mimeType ?? '')) return { status: 'none' };
    return {
      status: 'failed',
      error: `It is too large to read: over ${maxMb} MB, a quarter of READ_MEMORY_MB.`,
    };
  }
  if (quick && size > QUICK_BYTES[family === 'text' ? 'text' : 'other']) return { status: 'deferred' };

  const request = {
    ...hints,
    family,
    size,
    quick,
    cpuSeconds: quick ? Math.min(QUICK_CPU_SECONDS, READ_TIMEOUT_SECONDS) : READ_TIMEOUT_SECONDS,
    ocrLanguages: /^(off|false|none)$/i.test(OCR_LANGUAGES) ? [] : (OCR_LANGUAGES.match(/[\w-]+/g) ?? []),
    ocrDataDir: OCR_DATA_DIR,
    fallbackEncoding: TEXT_FALLBACK_ENCODING,
  };
  const outcome = await readers[lane].read(
    request,
    () => openStart(services, blob, size),
    READ_MEMORY_MB,
    signal,
  );
  if (typeof outcome === 'string')
    return quick ? { status: 'deferred' } : { status: 'failed', error: explain(outcome, services) };
  return outcome.text && size < blob.size ? { ...outcome, truncated: true } : outcome;
}
