import { createHmac, timingSafeEqual } from 'node:crypto';

// A ticket says that a link's visitor gave its password, and which version they were shown.
// It opens nothing by itself: the link is checked again at every request.

export const TICKET_SECONDS = 12 * 3600;

interface Ticket {
  fileId: number;
  /** In seconds since 1970. */
  expires: number;
}

/** The link's own token is signed too, so a ticket is good for no other link. */
export function writeTicket(secret: string, token: string, { fileId, expires }: Ticket): string {
  const signature = createHmac('sha256', secret).update(`share ticket ${token} ${fileId} ${expires}`);
  return `${fileId}.${expires}.${signature.digest('base64url')}`;
}

/** Null unless this installation wrote it, for this link. */
export function readTicket(secret: string, token: string, text: string): Ticket | null {
  const [fileId = NaN, expires = NaN] = text.split('.').map(Number);
  const expected = Buffer.from(writeTicket(secret, token, { fileId, expires }));
  const given = Buffer.from(text);
  return given.length === expected.length && timingSafeEqual(given, expected) ? { fileId, expires } : null;
}
