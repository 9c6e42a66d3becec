const ANY_ORIGIN = 'http://portal.invalid';

/** Where to go after signing in: the given path if it stays on this origin, else the library. */
export function returnPath(callbackUrl: unknown): string {
  if (typeof callbackUrl !== 'string' || !callbackUrl.startsWith('/')) return '/';
  try {
    const { origin, pathname, search, hash } = new URL(callbackUrl, ANY_ORIGIN);
    const leaves = origin !== ANY_ORIGIN || pathname.startsWith('//');
    return leaves || pathname === '/signin' ? '/' : pathname + search + hash;
  } catch {
    return '/';
  }
}
