import { invalid } from '@/lib/server/platform/problem';
import type { ApiRequest } from '../messages/request';

/** Java's HttpURLConnection cannot send PATCH, so tus lets a POST name the method that it stands for. */
export function withMethodOverride(request: ApiRequest): ApiRequest {
  const method = request.header('x-http-method-override')?.toUpperCase();
  if (method === 'PATCH' || method === 'DELETE') return { ...request, method };
  throw invalid('A POST to an upload needs the header X-HTTP-Method-Override, with PATCH or DELETE.');
}
