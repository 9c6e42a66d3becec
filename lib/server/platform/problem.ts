import type { ProblemCode } from '@/lib/contracts/problems';

/** A refusal that the caller is told about. The message says what was wrong and what to do. */
export class Problem extends Error {
  override readonly name = 'Problem';

  constructor(
    readonly code: ProblemCode,
    message: string,
    readonly extras: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

/** By name, because the server and Next's bundle each have their own copy of the class. */
export function isProblem(error: unknown, code?: ProblemCode): error is Problem {
  return error instanceof Error && error.name === 'Problem' && (!code || (error as Problem).code === code);
}

export function invalid(message: string): Problem {
  return new Problem('invalid_request', message);
}

/** Also for what exists but may not be seen: the two must read the same. */
export function notFound(what: string, id: number | string): Problem {
  return new Problem('not_found', `There is no ${what} with id ${id}.`);
}
