import { TUS_BYTES } from '@/lib/contracts/uploads';
import type { Config } from '@/lib/server/platform/config';
import { invalid, Problem } from '@/lib/server/platform/problem';
import type { ApiRequest } from '../messages/request';

export const TUS_VERSION = '1.0.0';

/** The two faults for which the protocol asks for a status that @tus/server does not give. */
export function checkProtocol(request: ApiRequest): void {
  if (request.header('tus-resumable') !== TUS_VERSION)
    throw new Problem(
      'precondition_failed',
      `Send the header "Tus-Resumable: ${TUS_VERSION}", or use a tus client.`,
    );
  if (request.method === 'PATCH' && request.header('content-type') !== TUS_BYTES)
    throw new Problem('unsupported_media_type', `Send the bytes as ${TUS_BYTES}.`);
}

/** One of @tus/server's own refusals, as one of the API's problems. */
export function asProblem(status: number, text: string, config: Config): Problem {
  if (status === 409)
    return new Problem(
      'conflict',
      'The Upload-Offset is not where this upload stands. Ask with HEAD where to go on.',
    );
  if (status === 413)
    return new Problem(
      'too_large',
      `The bytes are more than the Upload-Length, or the file is larger than the limit of ${config.MAX_UPLOAD_BYTES} bytes (MAX_UPLOAD_BYTES).`,
    );
  return invalid(`${text.trim().replace(/\.$/, '')}.`);
}
