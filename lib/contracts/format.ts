const UNITS = ['B', 'kB', 'MB', 'GB', 'TB', 'PB'];

/** In decimal units, as file managers show them. */
export function formatBytes(bytes: number | null): string {
  if (bytes === null) return '—';
  let [value, unit] = [bytes, 0];
  for (; value >= 999.5 && unit < UNITS.length - 1; unit++) value /= 1000;
  return `${value.toFixed(unit > 0 && value < 9.95 ? 1 : 0)} ${UNITS[unit]}`;
}

const counts = new Intl.NumberFormat('en');

/** "1 document", "1,200 documents". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${counts.format(count)} ${count === 1 ? one : many}`;
}
