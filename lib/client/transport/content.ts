/** Bytes that can be read from the start more than once, so that an upload can be retried. */
export interface ContentSource {
  open(): AsyncIterable<Uint8Array>;
  size?: number;
  name?: string;
  type?: string;
}

/** What can be uploaded. A bare stream can be read only once, so its upload is never retried. */
export type Content = Blob | Uint8Array | string | ContentSource | AsyncIterable<Uint8Array>;

/** `total` is undefined for a stream of unknown length. */
export type OnProgress = (done: number, total: number | undefined) => void;

export interface Source extends ContentSource {
  /** Set where a browser can send the bytes without a script reading them. */
  blob?: Blob;
  once?: true;
}

/** Safari cannot iterate over a stream. */
export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

export function sourceOf(content: Content): Source {
  if (typeof content === 'string' || ArrayBuffer.isView(content))
    return sourceOf(new Blob([content as BlobPart]));
  if (content instanceof Blob) {
    const { size, type, name } = content as Blob & { name?: string };
    return { blob: content, size, type, name, open: () => chunksOf(content.stream()) };
  }
  return Symbol.asyncIterator in content ? { open: () => content, once: true } : content;
}

const READ_BYTES = 1024 * 1024;

/** A file on disk, streamed; for Node only. Node 20's own `openAsBlob` is wrong from 4 GiB on. */
export async function fileContent(path: string): Promise<ContentSource & { size: number; name: string }> {
  // Not imported, so that bundlers for browsers have nothing to resolve.
  const fs = process.getBuiltinModule('node:fs');
  const stats = await fs.promises.stat(path);
  if (!stats.isFile()) throw new Error(`${path} is not a file.`);
  return {
    size: stats.size,
    name: process.getBuiltinModule('node:path').basename(path),
    open: () => fs.createReadStream(path, { highWaterMark: Math.min(READ_BYTES, stats.size + 1) }),
  };
}
