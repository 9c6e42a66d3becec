import Papa from 'papaparse';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_ROWS = 50;

export interface ParsedCsv {
  /** Lines above the header, such as a report's title. */
  titles: string[];
  rows: string[][];
  hasMore: boolean;
}

function rowsOf(text: string, delimiter: string, count: number): string[][] {
  const rows: string[][] = [];
  Papa.parse<string[]>(text, {
    delimiter,
    step({ data: row }, parser) {
      if (row.some((cell) => cell.trim()) && rows.push(row) === count) parser.abort();
    },
  });
  return rows;
}

/** How many rows share the commonest width above one. Papa's own guess fails on a title or decimal commas. */
function agreement(text: string, delimiter: string): number {
  const rowsByWidth = new Map<number, number>();
  for (const { length } of rowsOf(text, delimiter, SAMPLE_ROWS))
    if (length > 1) rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + 1);
  return Math.max(0, ...rowsByWidth.values());
}

export function parseCsv(source: string, maxRows: number): ParsedCsv {
  // Excel's way to declare the delimiter.
  const [declaration = '', declared] = /^sep=([^"\r\n])\r?\n/i.exec(source) ?? [];
  const text = source.slice(declaration.length).replace(/\r\n?/g, '\n');
  const scores = DELIMITERS.map((delimiter) => agreement(text, delimiter));
  const delimiter = declared ?? DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';

  const rows = rowsOf(text, delimiter, maxRows + 1);
  const hasMore = rows.splice(maxRows).length > 0;
  const headerAt = rows.slice(0, 5).findIndex((row) => row.length > 1);
  const titles = rows.splice(0, Math.max(headerAt, 0)).flat();
  return { titles, rows, hasMore };
}
