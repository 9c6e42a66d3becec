export function errorMessage(error: unknown): string {
  if (typeof error === 'string') return error;
  // What fetch throws, in each browser's own words, when no answer came.
  if (error instanceof TypeError && /fetch|network|load failed/i.test(error.message)) {
    return 'The server could not be reached. Check your connection and try again.';
  }
  return error instanceof Error && error.message ? error.message : 'Something went wrong. Try again.';
}
