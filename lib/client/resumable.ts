import type { Upload } from 'tus-js-client';
import type { UnfinishedUpload, UploadTarget } from '@/lib/contracts/uploads';
import { failureOf, mayPass, uploadError, UploadError } from './upload-error';

export { UploadError, type UploadTarget };

/** Below this, sending a file again costs less than the extra requests of resuming. */
export const RESUMABLE_FROM_BYTES = 16 * 1024 * 1024;
/** Under the body limits that proxies and CDNs commonly have. */
const CHUNK_BYTES = 32 * 1024 * 1024;
/** About ten minutes without any progress; progress starts the count again. */
const RETRY_DELAYS = [0, 1000, 2000, 4000, ...Array<number>(75).fill(8000)];

/** In the portal both are left out: the page's origin and session serve. */
export interface Connection {
  /** Ends in `/api`. */
  baseUrl?: string;
  token?: string;
}

export interface ResumableOptions extends Connection {
  target: UploadTarget;
  onProgress?(sent: number, total: number): void;
  /** The connection broke or the server is away, and the upload is about to try again. */
  onRetry?(): void;
  /** Aborting also discards what the server has. */
  signal?: AbortSignal;
}

const endpointOf = ({ baseUrl = '/api' }: Connection) => `${baseUrl.replace(/\/$/, '')}/uploads`;
const headersOf = ({ token }: Connection): Record<string, string> =>
  token ? { Authorization: `Bearer ${token}` } : {};

/** Outside the browser, tus-js-client reads buffers and streams but no File. */
const blobReader: Upload['options']['fileReader'] = {
  openFile: async (file: Blob) => ({
    size: file.size,
    async slice(start, end) {
      const bytes = new Uint8Array(await file.slice(start, end).arrayBuffer());
      return { value: Object.assign(bytes, { size: bytes.length }), done: end >= file.size };
    },
    close() {},
  }),
};

/** An upload that has become a File is forgotten: sending the same file again is meant to make another. */
async function resumeIfUnfinished(upload: Upload, connection: Connection): Promise<void> {
  const earlier = await upload.findPreviousUploads();
  if (earlier.length === 0) return;
  const { items } = (await (await send('', connection)).json()) as { items: UnfinishedUpload[] };
  for (const previous of earlier) {
    if (items.some(({ id }) => previous.uploadUrl?.endsWith(id)))
      return upload.resumeFromPreviousUpload(previous);
    await upload.options.urlStorage?.removeUpload(previous.urlStorageKey);
  }
}

/** Resolves to the File's id. In a browser it also resumes what a closed page left unfinished. */
export async function uploadResumably(file: File, options: ResumableOptions): Promise<number> {
  const tus = await import('tus-js-client');
  const { signal } = options;
  const fields = Object.entries({ filename: file.name, filetype: file.type, ...options.target });
  const metadata = Object.fromEntries(
    fields.flatMap(([name, value]) => ((value ?? '') === '' ? [] : [[name, String(value)]])),
  );
  const upload = new tus.Upload(file, {
    endpoint: endpointOf(options),
    headers: headersOf(options),
    ...(typeof XMLHttpRequest === 'undefined' && { fileReader: blobReader }),
    metadata,
    chunkSize: CHUNK_BYTES,
    retryDelays: RETRY_DELAYS,
    fingerprint: async () => JSON.stringify([metadata, file.size, file.lastModified]),
    removeFingerprintOnSuccess: true,
    onProgress: options.onProgress,
    onAfterResponse(request, response) {
      // After a failed HEAD tus-js-client starts from nothing, even if the server was only away.
      if (request.getMethod() === 'HEAD' && mayPass(new UploadError(response.getStatus())))
        throw new Error('The server is away.');
    },
    onShouldRetry(error) {
      if (signal?.aborted || !mayPass(failureOf(error))) return false;
      options.onRetry?.();
      return !signal?.aborted;
    },
  });
  await resumeIfUnfinished(upload, options);
  signal?.throwIfAborted();

  let abort = () => {};
  return new Promise<number>((resolve, reject) => {
    abort = () => {
      // If the server cannot be told, the upload expires there by itself.
      upload.abort(true).catch(() => {});
      reject(signal?.reason);
    };
    signal?.addEventListener('abort', abort);
    upload.options.onSuccess = ({ lastResponse }) => resolve(Number(lastResponse.getHeader('File-Id')));
    upload.options.onError = (error) => reject(failureOf(error));
    upload.start();
  }).finally(() => signal?.removeEventListener('abort', abort));
}

async function send(path: string, connection: Connection, init?: RequestInit): Promise<Response> {
  const headers = { ...headersOf(connection), 'Content-Type': 'application/json', 'Tus-Resumable': '1.0.0' };
  const response = await fetch(endpointOf(connection) + path, { ...init, headers }).catch(() => {
    throw new UploadError(0);
  });
  if (!response.ok) throw uploadError(response.status, await response.text());
  return response;
}

/** Finishes an upload that was refused at its end: as first meant, or with another target. */
export async function completeUpload(
  uploadId: string,
  target?: UploadTarget,
  connection: Connection = {},
): Promise<number> {
  // JSON has no undefined, and `{folderId: undefined}` still means a new document.
  const body = JSON.stringify(
    target && !target.fileId ? { folderId: target.folderId ?? null } : { ...target },
  );
  const response = await send(`/${uploadId}/complete`, connection, { method: 'POST', body });
  return ((await response.json()) as { id: number }).id;
}

export async function discardUpload(uploadId: string, connection: Connection = {}): Promise<void> {
  await send(`/${uploadId}`, connection, { method: 'DELETE' });
}
