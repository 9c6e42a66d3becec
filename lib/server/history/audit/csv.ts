/** Tells Excel that the file is UTF-8. */
export const BYTE_ORDER_MARK = '\uFEFF';

// Where ";" is the list separator, Excel starts a new cell there, and a new row at a line break, despite the quotes.
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[ "\u00A0\u3000]*[=+\-@＝＋－＠])|^(?=[\t\r\n])/g;

function cell(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'number') return String(value);
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return `"${text.replace(FORMULA_START, "'").replaceAll('"', '""')}"`;
}

/** A line of RFC 4180, with an apostrophe before anything that a spreadsheet would take for a formula. */
export function csvLine(values: readonly unknown[]): string {
  return `${values.map(cell).join(',')}\r\n`;
}
