import { uploadCall, type UploadOptions } from './files';
import type { CallOptions, Transport, WriteOptions } from './transport';
import { networkError } from './transport/api-error';
import type { Content, OnProgress } from './transport/content';

export interface DownloadOptions extends CallOptions {
  /** Both ends are included; without `end`, the rest. */
  range?: { start: number; end?: number };
  onProgress?: OnProgress;
}

function withProgress(response: Response, onProgress: OnProgress): Response {
  const length = response.headers.get('content-length');
  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      controller.enqueue(chunk);
      onProgress((received += chunk.length), length === null ? undefined : Number(length));
    },
  });
  return new Response(response.body?.pipeThrough(counter), response);
}

export function contentApi(transport: Transport) {
  const pathOf = (id: number) => `/file/content/${id}`;

  function download<Result>(
    id: number,
    options: DownloadOptions,
    read: (response: Response) => Promise<Result>,
  ) {
    const { range, onProgress, signal } = options;
    const headers = range && { range: `bytes=${range.start}-${range.end ?? ''}` };
    return transport.send('GET', pathOf(id), { signal, headers }, (response) =>
      read(onProgress ? withProgress(response, onProgress) : response),
    );
  }

  return {
    /** For links and `src` attributes, where a browser's session signs the request. */
    contentUrl: (id: number, query: { inline?: boolean } = {}) => transport.url(pathOf(id), query),

    /** The answer with its body unread: stream `body`, or call `text()` or `blob()`. */
    getContent: (id: number, options: DownloadOptions = {}) =>
      download(id, options, async (response) => response),

    /** The bytes, in memory. */
    getBytes: (id: number, options: DownloadOptions = {}): Promise<Uint8Array<ArrayBuffer>> =>
      download(id, options, (response) =>
        response.arrayBuffer().then(
          (buffer) => new Uint8Array(buffer),
          (error: unknown) => Promise.reject(networkError(error)),
        ),
      ),

    /** Replaces the head's bytes without making a version. */
    setContent: (id: number, content: Content, options?: Omit<UploadOptions, 'idempotencyKey'>) =>
      transport.json('PUT', pathOf(id), uploadCall(content, {}, options)),

    unsetContent: (id: number, options?: WriteOptions) => transport.json('DELETE', pathOf(id), options),
  };
}
