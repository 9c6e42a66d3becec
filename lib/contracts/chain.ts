import type { FileVersion } from './files';

/** A document's versions, oldest first. */
export type Chain = [FileVersion, ...FileVersion[]];

export const headOf = (chain: Chain): FileVersion => chain.at(-1) ?? chain[0];
