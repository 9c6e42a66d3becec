import { unlink } from 'node:fs/promises';
import path from 'node:path';
import { OneBehind } from '../one-behind';
import { close, closeQuietly, diskFault, fdatasync, syncFolder, writeAll } from './disk';
import { sharedSyncs } from './shared-syncs';

const BATCH_BYTES = 1024 * 1024;
/** The most buffers that one `writev` takes. */
const BATCH_CHUNKS = 1024;
/** Flushing along the way keeps the last flush, which the client waits for, short. */
const FLUSH_BYTES = 32 * 1024 * 1024;

const syncFolderSoon = sharedSyncs(syncFolder);

/**
 * Writes straight to the final name: nothing refers to a key until this has resolved, so a rename
 * would add only system calls. A small file is created once all of it has arrived.
 */
export async function writeFile(
  file: string,
  create: () => Promise<number>,
  source: AsyncIterable<Uint8Array>,
): Promise<void> {
  const writes = new OneBehind();
  const flushes = new OneBehind();
  let fd: number | undefined;
  let batch: Uint8Array[] = [];
  let batched = 0;
  let unflushed = 0;

  async function append(chunks: Uint8Array[], length: number): Promise<number> {
    const opened = (fd ??= await create());
    if (length > 0) await writeAll(opened, chunks, length);
    unflushed += length;
    if (unflushed >= FLUSH_BYTES) {
      unflushed = 0;
      await flushes.start(() => fdatasync(opened));
    }
    return opened;
  }

  async function commit(): Promise<void> {
    const opened = await append(batch, batched);
    await flushes.start(() => fdatasync(opened));
    // Side by side, so that both can share one commit of the file system's journal.
    await Promise.all([flushes.finish(), syncFolderSoon(path.dirname(file))]);
  }

  try {
    for await (const chunk of source) {
      batch.push(chunk);
      batched += chunk.length;
      if (batched < BATCH_BYTES && batch.length < BATCH_CHUNKS) continue;
      const [chunks, length] = [batch, batched];
      [batch, batched] = [[], 0];
      await writes.start(() => append(chunks, length).catch(diskFault));
    }
    await writes.finish();
    await commit().catch(diskFault);
  } catch (error) {
    await writes.settle();
    await flushes.settle();
    if (fd !== undefined) await Promise.allSettled([close(fd), unlink(file)]);
    throw error;
  }
  if (fd !== undefined) closeQuietly(fd);
}
