import type { UnfinishedUpload } from '@/lib/contracts/uploads';
import {
  completeUpload,
  discardUpload,
  uploadResumably,
  type Connection,
  type ResumableOptions,
  type UploadTarget,
} from './resumable';
import type { CallOptions, Transport } from './transport';

/** Resumable uploads. tus-js-client does their sending, so they fail with an `UploadError`. */
export function uploadsApi(transport: Transport) {
  const connection: Connection = { baseUrl: transport.baseUrl, token: transport.token };
  return {
    /** Resolves to the File's id. */
    uploadResumably: (file: File, options: Omit<ResumableOptions, keyof Connection>) =>
      uploadResumably(file, { ...options, ...connection }),

    completeUpload: (uploadId: string, target?: UploadTarget) => completeUpload(uploadId, target, connection),

    discardUpload: (uploadId: string) => discardUpload(uploadId, connection),

    listUploads: (options?: CallOptions) =>
      transport.json<{ items: UnfinishedUpload[] }>('GET', '/uploads', options),
  };
}
