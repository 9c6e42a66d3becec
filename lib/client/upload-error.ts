import type { DetailedError } from 'tus-js-client';
import type { ProblemBody } from '@/lib/contracts/problems';

export class UploadError extends Error {
  override readonly name = 'UploadError';
  readonly code: ProblemBody['code'];

  constructor(
    /** 0 when no answer came. */
    readonly status: number,
    readonly problem?: ProblemBody,
    /** Set when the server has every byte: `completeUpload` then needs none of them again. */
    readonly uploadId?: string,
  ) {
    const tooLarge = status === 413;
    super(
      problem?.detail ??
        (tooLarge
          ? 'The file is too large for this server, or for a proxy in front of it.'
          : 'The server could not be reached. Try again: the upload carries on where it stopped.'),
    );
    this.code = problem?.code ?? (tooLarge ? 'too_large' : 'unavailable');
  }
}

export function uploadError(status: number, body: string): UploadError {
  try {
    const problem = JSON.parse(body) as ProblemBody;
    if (problem.code) return new UploadError(status, problem, problem.uploadId);
  } catch {
    // A proxy's own page.
  }
  return new UploadError(status);
}

export function failureOf(error: Error): UploadError {
  const response = (error as DetailedError).originalResponse;
  return uploadError(response?.getStatus() ?? 0, response?.getBody() ?? '');
}

/** Whether waiting and trying again could help. */
export function mayPass({ status, code }: UploadError): boolean {
  return [0, 408, 423, 429, 502, 503, 504].includes(status) || code === 'conflict';
}
