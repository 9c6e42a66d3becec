import { Upload } from 'tus-js-client';
import type { User } from '@/e2e/support';
import { openRequest } from './open-request';

export const TUS = { 'tus-resumable': '1.0.0' };
const patchHeaders = (offset: number) => ({
  ...TUS,
  'content-type': 'application/offset+octet-stream',
  'upload-offset': String(offset),
});

export const encodeMetadata = (metadata: Record<string, unknown>) =>
  Object.entries(metadata)
    .map(([key, value]) => `${key} ${Buffer.from(String(value)).toString('base64')}`)
    .join(',');

/** The protocol's requests one by one, for tests that must stop between them. */
export function tusRequests(user: Pick<User, 'post' | 'patch' | 'head' | 'delete' | 'token'>) {
  const create = (size: number, metadata: Record<string, unknown> = { filename: 'a.bin' }) =>
    user.post('/api/uploads', {
      headers: { ...TUS, 'upload-length': String(size), 'upload-metadata': encodeMetadata(metadata) },
    });
  const head = (path: string) => user.head(path, { headers: TUS });
  return {
    create,
    head,
    /** Gives the new upload's path. */
    async begin(size: number, metadata?: Record<string, unknown>) {
      const answer = await create(size, metadata);
      if (answer.status !== 201) throw new Error(`The upload was refused: ${answer.bytes}`);
      return answer.headers.get('location')!;
    },
    offset: async (path: string) => Number((await head(path)).headers.get('upload-offset') ?? NaN),
    patch: (path: string, offset: number, body: unknown) =>
      user.patch(path, { body, headers: patchHeaders(offset) }),
    openPatch: (url: string, offset: number) => openRequest(url, 'PATCH', user.token, patchHeaders(offset)),
    terminate: (path: string) => user.delete(path, { headers: TUS }),
  };
}

/** The real tus-js-client, with its own defaults but for quick retries. Gives the File's id. */
export function tusUpload(origin: string, token: string, content: any, options: Upload['options'] = {}) {
  return new Promise<number>((resolve, reject) =>
    new Upload(content, {
      endpoint: `${origin}/api/uploads`,
      headers: { authorization: `Bearer ${token}` },
      retryDelays: [0, 50, 200],
      onError: reject,
      onSuccess: ({ lastResponse }) => resolve(Number(lastResponse.getHeader('File-Id'))),
      ...options,
    }).start(),
  );
}
