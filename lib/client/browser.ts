import { createClient } from './index';

function goToSignIn(): void {
  const { pathname, search } = window.location;
  if (pathname !== '/signin')
    window.location.assign(`/signin?callbackUrl=${encodeURIComponent(pathname + search)}`);
}

/** The portal's client: the page's own origin and session. It gives up soon, since a person is waiting. */
export const api = createClient({
  baseUrl: '',
  retry: { retries: 2, maxDelayMs: 5000 },
  onUnauthenticated: goToSignIn,
});
