import { networkError } from './api-error';
import type { OnProgress } from './content';
import type { Form } from './form';

export interface Outgoing {
  method: string;
  headers: Record<string, string>;
  signal?: AbortSignal;
}

function responseOf(request: XMLHttpRequest): Response {
  const lines = request.getAllResponseHeaders().matchAll(/^([^:\r\n]+): (.*)$/gm);
  const headers = [...lines].map(([, name = '', value = '']): [string, string] => [name, value]);
  return new Response(request.responseText || null, { status: request.status, headers });
}

/** In a browser only XMLHttpRequest tells how much has been sent. */
async function sendFromBrowser(url: string, outgoing: Outgoing, form: Form, onProgress?: OnProgress) {
  const { method, headers, signal } = outgoing;
  const parts: BlobPart[] = form.file.blob ? [form.file.blob] : [];
  if (!form.file.blob) for await (const chunk of form.file.open()) parts.push(new Blob([chunk as BlobPart]));
  const body = new Blob([form.head, ...parts, form.tail]);
  const size = body.size - form.head.length - form.tail.length;
  signal?.throwIfAborted();

  const request = new XMLHttpRequest();
  const abort = () => request.abort();
  signal?.addEventListener('abort', abort);
  await new Promise((ended) => {
    request.onloadend = ended;
    request.upload.onprogress = ({ loaded }) =>
      onProgress?.(Math.min(size, Math.max(0, loaded - form.head.length)), size);
    request.open(method, url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    request.send(body);
  });
  signal?.removeEventListener('abort', abort);
  if (request.status === 0) throw networkError(undefined);
  return responseOf(request);
}

async function* formChunks({ head, file, tail }: Form, onProgress?: OnProgress) {
  yield head;
  let sent = 0;
  for await (const chunk of file.open()) {
    const bytes = typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk;
    sent += bytes.length;
    if (sent > (file.size ?? Infinity)) break;
    yield bytes;
    onProgress?.(sent, file.size);
  }
  if (sent !== (file.size ?? sent))
    throw new Error(`${file.name ?? 'The content'} changed while it was being sent.`);
  yield tail;
}

async function sendAsStream(url: string, outgoing: Outgoing, form: Form, onProgress?: OnProgress) {
  const chunks = formChunks(form, onProgress);
  let readFault: unknown;
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      try {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      } catch (error) {
        throw (readFault = error);
      }
    },
    cancel: async () => void (await chunks.return()),
  });
  const headers = { ...outgoing.headers };
  if (form.file.size !== undefined)
    headers['content-length'] = String(form.head.length + form.file.size + form.tail.length);
  // Unless redirects are ruled out, fetch keeps a copy of the whole body to send again.
  const init = { ...outgoing, headers, body, duplex: 'half', redirect: 'error', window: null } as const;
  try {
    const response = await fetch(url, init);
    // A refusal can come before the last byte has gone, and the file must not stay open.
    if (!response.ok) void chunks.return();
    return response;
  } catch (error) {
    void chunks.return();
    throw readFault ?? networkError(error);
  }
}

export function sendForm(
  url: string,
  outgoing: Outgoing,
  form: Form,
  onProgress?: OnProgress,
): Promise<Response> {
  const send = typeof XMLHttpRequest === 'undefined' ? sendAsStream : sendFromBrowser;
  const headers = { ...outgoing.headers, 'content-type': form.contentType };
  return send(url, { ...outgoing, headers }, form, onProgress);
}
