export const MAX_ATTEMPTS = 10;
const GROWTH = 3;
const LONGEST_SECONDS = 86_400;

/** The wait after so many failed attempts, or null to give up. The jitter spreads out a backlog. */
export function retryDelaySeconds(firstSeconds: number, attempts: number, askedSeconds = 0): number | null {
  if (attempts >= MAX_ATTEMPTS) return null;
  const backOff = firstSeconds * GROWTH ** (attempts - 1) * (1 + Math.random() / 10);
  return Math.min(LONGEST_SECONDS, Math.max(backOff, askedSeconds));
}
