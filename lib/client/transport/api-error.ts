import type { ProblemBody, ProblemCode } from '@/lib/contracts/problems';

/** The API's codes, and two for when no answer of Strongroom's own arrived. */
export type ErrorCode = ProblemCode | 'network_error' | 'unexpected_response';

interface Facts {
  status?: number;
  problem?: ProblemBody;
  requestId?: string;
  retryAfter?: number;
  cause?: unknown;
}

/** Every failed call rejects with this, except that an aborted one rejects with its signal's reason. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly code: ErrorCode;
  /** 0 when no answer came. */
  readonly status: number;
  /** The server's whole answer, with details such as `lockOwner` and `headId`. */
  readonly problem?: ProblemBody;
  /** Finds the request in the server's log. */
  readonly requestId?: string;
  /** In seconds. */
  readonly retryAfter?: number;

  constructor(code: ErrorCode, message: string, facts: Facts = {}) {
    super(message, facts.cause === undefined ? undefined : { cause: facts.cause });
    this.code = code;
    this.status = facts.status ?? 0;
    this.problem = facts.problem;
    this.requestId = facts.requestId;
    this.retryAfter = facts.retryAfter;
  }
}

/** With codes, only an error that has one of them. */
export function isApiError(error: unknown, ...codes: ErrorCode[]): error is ApiError {
  return error instanceof ApiError && (codes.length === 0 || codes.includes(error.code));
}

const AWAY = ['unavailable', 'The server is not available just now. Try again shortly.'] as const;

/** For answers without a problem in them: a proxy's own page, or any answer to HEAD. */
const BY_STATUS: Record<number, readonly [ErrorCode, string]> = {
  401: ['unauthenticated', 'Sign in, or send a valid token.'],
  403: ['forbidden', 'The request was refused.'],
  404: ['not_found', 'Nothing was found at this address.'],
  413: ['too_large', 'This is too large for the server, or for a proxy in front of it.'],
  429: ['rate_limited', 'Too many requests. Try again shortly.'],
  502: AWAY,
  503: AWAY,
  504: AWAY,
};

function parseProblem(text: string): ProblemBody | undefined {
  try {
    const body = JSON.parse(text) as Partial<ProblemBody>;
    return typeof body.code === 'string' && typeof body.detail === 'string'
      ? (body as ProblemBody)
      : undefined;
  } catch {
    return undefined;
  }
}

function secondsToWait(header: string | null): number | undefined {
  if (!header) return undefined;
  const seconds = /^\d+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

export async function errorOf(response: Response): Promise<ApiError> {
  const { status, headers } = response;
  const problem = parseProblem(await response.text().catch(() => ''));
  const [code, message] = problem
    ? [problem.code, problem.detail]
    : (BY_STATUS[status] ?? ['unexpected_response', `The server answered with status ${status}.`]);
  return new ApiError(code, message, {
    status,
    problem,
    requestId: headers.get('x-request-id') ?? undefined,
    retryAfter: secondsToWait(headers.get('retry-after')),
  });
}

export function networkError(cause: unknown): ApiError {
  // Node's fetch says only "fetch failed", and keeps the reason one level down.
  const reason = cause instanceof Error && cause.cause instanceof Error ? cause.cause.message : '';
  const message = `The connection to the server failed${reason && ` (${reason})`}.`;
  return new ApiError('network_error', message, { cause });
}
