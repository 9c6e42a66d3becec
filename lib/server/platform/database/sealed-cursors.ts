import { createCipheriv, createHmac, timingSafeEqual } from 'node:crypto';
import type { z } from 'zod';
import type { Database } from './database';

// For cursors that hold more than the last item of a page: callers can neither read nor forge them.
// The tag of the text is also the cipher's IV (the SIV construction), so equal states give equal cursors.

const MARK = 's_';
const TAG_BYTES = 16;
/** Text is padded to this, so that its length tells nothing either. */
const BLOCK_BYTES = 64;

export interface Seal {
  close(state: unknown): string;
  /** Null unless this installation sealed it for the same purpose. */
  open<Schema extends z.ZodType>(cursor: string, schema: Schema): z.output<Schema> | null;
}

export const isSealed = (cursor: string) => cursor.startsWith(MARK);

const keys = new WeakMap<Database, string>();

export async function sealFor(db: Database, purpose: string): Promise<Seal> {
  const key =
    keys.get(db) ?? (await db.prisma.sharedValue.findUniqueOrThrow({ where: { name: 'cursor_key' } })).value;
  keys.set(db, key);
  const derive = (use: string) => createHmac('sha256', key).update(`${use} ${purpose}\0`);
  const tagOf = (text: Buffer) => derive('tag').update(text).digest().subarray(0, TAG_BYTES);
  const cipher = (tag: Buffer, bytes: Buffer) =>
    createCipheriv('aes-256-ctr', derive('cipher').digest(), tag).update(bytes);

  return {
    close(state) {
      const json = JSON.stringify(state);
      const text = Buffer.from(json.padEnd(Math.ceil(json.length / BLOCK_BYTES) * BLOCK_BYTES));
      const tag = tagOf(text);
      return MARK + Buffer.concat([tag, cipher(tag, text)]).toString('base64url');
    },
    open(cursor, schema) {
      const bytes = Buffer.from(cursor.slice(MARK.length), 'base64url');
      if (!isSealed(cursor) || bytes.length <= TAG_BYTES) return null;
      const tag = bytes.subarray(0, TAG_BYTES);
      const text = cipher(tag, bytes.subarray(TAG_BYTES));
      return timingSafeEqual(tag, tagOf(text))
        ? (schema.safeParse(JSON.parse(text.toString())).data ?? null)
        : null;
    },
  };
}
