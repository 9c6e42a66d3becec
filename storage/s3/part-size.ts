const MIB = 1024 * 1024;
export const MAX_PARTS = 10_000;
const MAX_OBJECT_BYTES = 5 * 1024 * 1024 * MIB;
const SMALL_PART_BYTES = 8 * MIB;
/** Room for an object that is a little larger than expected. */
const SPARE_PARTS = 100;

/** One size for all of an object's parts, since Cloudflare R2 takes no others. Up to 77 GiB they are small. */
export function partSize(expectedBytes: number): number {
  const needed = Math.min(expectedBytes, MAX_OBJECT_BYTES) / (MAX_PARTS - SPARE_PARTS);
  return Math.max(SMALL_PART_BYTES, Math.ceil(needed));
}
