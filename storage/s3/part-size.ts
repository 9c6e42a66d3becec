const MIB = 1024 * 1024;
export const MAX_PARTS = 10_000;
const MAX_OBJECT_BYTES = 5 * 1024 * 1024 * MIB;
const SMALL_PART_BYTES = 8 * MIB;
const SMALL_PARTS = 1000;

/**
 * The length is unknown until the end, so parts start small, and only an upload that outgrows them
 * pays in memory for a high limit. Up to a limit of 78 GiB every part is small.
 */
export function partSize(index: number, maxBytes: number): number {
  if (index < SMALL_PARTS) return SMALL_PART_BYTES;
  const rest = Math.min(maxBytes, MAX_OBJECT_BYTES) - SMALL_PARTS * SMALL_PART_BYTES;
  return Math.max(SMALL_PART_BYTES, Math.ceil(rest / (MAX_PARTS - SMALL_PARTS)));
}
