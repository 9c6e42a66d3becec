import { randomInt, randomUUID } from 'node:crypto';

const PREFIXES = 256;
const KEYS_IN_A_RUN = 256;
let made = randomInt(PREFIXES) * KEYS_IN_A_RUN;

/** A random key. Runs of them start alike, so that uploads that coincide share a folder, and its sync. */
export function freshKey(): string {
  const prefix = Math.floor(made++ / KEYS_IN_A_RUN) % PREFIXES;
  return prefix.toString(16).padStart(2, '0') + randomUUID().slice(2);
}
