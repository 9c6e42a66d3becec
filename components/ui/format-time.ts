export type TimeFormat = 'datetime' | 'date' | 'relative';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
const dateTimes = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const distances = new Intl.RelativeTimeFormat('en');

/** In the browser's zone and locale, so for event handlers; use LocalTime in what the server renders. */
export function formatTime(value: string | Date, format: TimeFormat = 'datetime', now = Date.now()): string {
  const time = new Date(value);
  if (format === 'datetime') return dateTimes.format(time);
  const ahead = time.getTime() - now;
  const distance = Math.abs(ahead);
  if (format === 'date' || distance > 7.5 * DAY) return dates.format(time);
  if (distance < MINUTE) return 'just now';
  if (distance < 59.5 * MINUTE) return distances.format(Math.round(ahead / MINUTE), 'minute');
  if (distance < 23.5 * HOUR) return distances.format(Math.round(ahead / HOUR), 'hour');
  return distances.format(Math.round(ahead / DAY), 'day');
}
