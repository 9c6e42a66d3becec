import { randomUUID } from 'node:crypto';
import { finishUpload } from '@/lib/server/library/uploads/complete-upload';
import { holdUpload } from '@/lib/server/library/uploads/hold-upload';
import type { UploadRecord } from '@/lib/server/library/uploads/upload-record';
import type { Context, Visit } from '@/lib/server/platform/services/context';
import { problemReply } from '../messages/problem-reply';
import { Reply } from '../messages/reply';
import type { ApiRequest } from '../messages/request';
import { asProblem, checkProtocol, TUS_VERSION } from './refusals';
import { untilInterrupted } from './request-body';

const PATH = '/api/uploads';
const EXTENSIONS = ['creation', 'creation-with-upload', 'creation-defer-length', 'termination', 'expiration'];
// Only the protocol's own headers pass, either way: the caller, its origin and CORS are settled elsewhere.
const HEADERS_IN = [
  'tus-resumable',
  'upload-length',
  'upload-defer-length',
  'upload-offset',
  'upload-metadata',
  'upload-concat',
  'content-type',
  'content-length',
];
const HEADERS_OUT = /^(upload-|location$)/;

function toWebRequest(request: ApiRequest, upload?: UploadRecord, wanted?: AbortSignal): Request {
  const headers = new Headers();
  for (const name of HEADERS_IN) {
    const value = request.header(name);
    if (value) headers.set(name, value);
  }
  // A client whose length was deferred declares it again when it repeats its last request.
  if (upload && headers.get('upload-length') === String(upload.size)) headers.delete('upload-length');
  const { method } = request;
  const body = method === 'POST' || method === 'PATCH' ? untilInterrupted(request.body(), wanted) : null;
  return new Request(`http://localhost${PATH}/${upload?.id ?? ''}`, {
    method,
    headers,
    body,
    duplex: 'half',
  } as RequestInit);
}

/** A server for this one request, which is how its store knows the caller. */
async function exchange(
  context: Context,
  request: ApiRequest,
  held?: UploadRecord,
  wanted?: AbortSignal,
): Promise<Reply> {
  const [{ Server }, { UploadStore }] = await Promise.all([import('@tus/server'), import('./upload-store')]);
  const datastore = new UploadStore(context, held, Number(request.header('upload-offset')));
  datastore.extensions = EXTENSIONS;
  let failure: unknown;
  const response = await new Server({
    path: PATH,
    datastore,
    maxSize: context.config.MAX_UPLOAD_BYTES,
    relativeLocation: true,
    namingFunction: () => randomUUID(),
    onResponseError(_request, error) {
      if (!('status_code' in error)) failure = error;
      return undefined;
    },
  }).handleWeb(toWebRequest(request, held, wanted));
  await datastore.writing;
  if (failure) throw failure;
  if (!response.ok) throw asProblem(response.status, await response.text(), context.config);

  const headers = Object.fromEntries([...response.headers].filter(([name]) => HEADERS_OUT.test(name)));
  const { upload } = datastore;
  if (!upload) return new Reply(response.status, headers);

  const isWhole = request.method !== 'HEAD' && upload.received === upload.size;
  const fileId = upload.fileId ?? (isWhole ? (await finishUpload(context, upload)).id : null);
  if (fileId !== null) headers['file-id'] = String(fileId);
  else headers['upload-expires'] = upload.expiresAt.toUTCString();
  return new Reply(response.status, headers);
}

/** Answers a tus request: about the upload `id`, or without one to create an upload. */
export async function serveTus(context: Context, request: ApiRequest, id?: string): Promise<Reply> {
  let reply: Reply;
  try {
    checkProtocol(request);
    reply = await (id === undefined
      ? exchange(context, request)
      : holdUpload(context, id, (upload, wanted) => exchange(context, request, upload, wanted)));
  } catch (error) {
    reply = problemReply(error, context.log, request.id);
    reply.headers['tus-version'] = TUS_VERSION;
  }
  reply.headers['tus-resumable'] = TUS_VERSION;
  return reply;
}

export function describeTus({ config }: Visit): Reply {
  return new Reply(204, {
    'tus-resumable': TUS_VERSION,
    'tus-version': TUS_VERSION,
    'tus-extension': EXTENSIONS.join(','),
    'tus-max-size': String(config.MAX_UPLOAD_BYTES),
  });
}
