import { createHmac, timingSafeEqual } from 'node:crypto';

// A ticket says that a link's visitor gave its password, and which bytes they were shown.
// It opens nothing by itself: the link is checked again at every request.

export const TICKET_SECONDS = 12 * 3600;

interface Ticket {
  fileId: number;
  stateId: number;
  /** In seconds since 1970. */
  expires: number;
}

/** The link's own token is signed too, so a ticket is good for no other link. */
export function writeTicket(secret: string, token: string, { fileId, stateId, expires }: Ticket): string {
  const claim = `${fileId}.${stateId}.${expires}`;
  const signature = createHmac('sha256', secret).update(`share ticket ${token} ${claim}`);
  return `${claim}.${signature.digest('base64url')}`;
}

/** Null unless this installation wrote it, for this link. */
export function readTicket(secret: string, token: string, text: string): Ticket | null {
  const [fileId = NaN, stateId = NaN, expires = NaN] = text.split('.').map(Number);
  const ticket = { fileId, stateId, expires };
  const expected = Buffer.from(writeTicket(secret, token, ticket));
  const given = Buffer.from(text);
  return given.length === expected.length && timingSafeEqual(given, expected) ? ticket : null;
}
