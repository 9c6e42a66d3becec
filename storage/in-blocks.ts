const FIRST_CAPACITY = 64 * 1024;

export interface Block {
  bytes: Buffer;
  /** From 0. */
  index: number;
  last: boolean;
}

/**
 * Cuts a stream into blocks of `sizeOf(index)` bytes. Only the last may be shorter, and it is empty
 * only if the stream is. Two buffers take turns, so memory stays flat: a block is valid until the one
 * after the next is asked for.
 */
export async function* inBlocks(
  source: AsyncIterable<Uint8Array>,
  sizeOf: (index: number) => number,
): AsyncGenerator<Block> {
  let filling = Buffer.alloc(0);
  let lent = Buffer.alloc(0);
  let filled = 0;
  let index = 0;

  for await (const chunk of source) {
    for (let taken = 0; taken < chunk.length;) {
      if (filled === sizeOf(index)) {
        yield { bytes: filling.subarray(0, filled), index: index++, last: false };
        [filling, lent, filled] = [lent, filling, 0];
      }
      const piece = chunk.subarray(taken, taken + sizeOf(index) - filled);
      const needed = filled + piece.length;
      if (needed > filling.length) {
        // A small file never pays for a whole block.
        const grown = Buffer.allocUnsafeSlow(
          index === 0 && needed <= FIRST_CAPACITY ? FIRST_CAPACITY : Math.max(needed, sizeOf(index)),
        );
        filling.copy(grown, 0, 0, filled);
        filling = grown;
      }
      filling.set(piece, filled);
      filled = needed;
      taken += piece.length;
    }
  }
  yield { bytes: filling.subarray(0, filled), index, last: true };
}
