const DATE_TIME =
  /^(\d{4})-(\d{2})-(\d{2})(?:[T ](\d{2}):(\d{2})(?::(\d{2})(?:[.,](\d{1,9}))?)?(Z|[+\- ]\d{2}(?::?\d{2})?)?)?$/i;
const EARLIEST = Date.parse('0001-01-01T00:00:00.000Z');
const LATEST = Date.parse('9999-12-31T23:59:59.999Z');
const DAY = 86_400_000;

/** The first and last millisecond that a written date stands for. They differ for a bare date. */
export interface DateSpan {
  first: Date;
  last: Date;
}

function span(first: number, length = 1): DateSpan | null {
  if (!Number.isInteger(first) || first < EARLIEST || first > LATEST) return null;
  return { first: new Date(first), last: new Date(first + length - 1) };
}

function zoneOffset(zone: string | undefined): number {
  if (!zone || zone.toUpperCase() === 'Z') return 0;
  const digits = zone.slice(1).replace(':', '');
  const [hours, minutes] = [Number(digits.slice(0, 2)), Number(digits.slice(2))];
  if (hours > 23 || minutes > 59) return NaN;
  // A "+" that a client left unescaped in a query string arrives as a space.
  return (zone.startsWith('-') ? -1 : 1) * (hours * 60 + minutes) * 60_000;
}

/** Reads ISO 8601 (no zone means UTC), a bare date, or epoch milliseconds. Null for anything else. */
export function parseDate(input: string | number): DateSpan | null {
  if (typeof input === 'number') return span(input);
  const text = input.trim();
  // Shorter runs of digits are more likely a year or 20240301 than a moment in early 1970.
  if (/^-?\d{10,15}$/.test(text)) return span(Number(text));

  const match = DATE_TIME.exec(text);
  if (!match) return null;
  const [, year, month, day, hour, minute = '00', second = '00', fraction = '', zone] = match;
  const iso = `${year}-${month}-${day}T${hour ?? '00'}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}Z`;
  const time = Date.parse(iso);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(time) || new Date(time).toISOString() !== iso) return null;
  return span(time - zoneOffset(zone), hour === undefined ? DAY : 1);
}
