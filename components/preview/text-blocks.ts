export type TextBlock = { paragraph: string } | { rows: string[][] };

/** Text read from a file has a line for each paragraph, and tabs between a table's cells. */
export function blocksOf(text: string): TextBlock[] {
  const lines = text.split('\n');
  const hasCells = (at: number) => lines[at]?.includes('\t') ?? false;
  const blocks: TextBlock[] = [];
  lines.forEach((line, at) => {
    const last = blocks.at(-1);
    if (hasCells(at) && hasCells(at - 1) && last && 'rows' in last) last.rows.push(line.split('\t'));
    else if (hasCells(at) && hasCells(at + 1)) blocks.push({ rows: [line.split('\t')] });
    else if (line.trim()) blocks.push({ paragraph: line });
  });
  return blocks;
}

/** The text of an e-mail starts with its headers. */
export function splitHeaders(text: string): { headers: [name: string, value: string][]; body: string } {
  const found = [...text.matchAll(/(Subject|From|To|Cc|Bcc|Date): ?(.*)(?:\n|$)/gy)];
  return {
    headers: found.map(([, name = '', value = '']) => [name, value]),
    body: text.slice(found.reduce((length, [line]) => length + line.length, 0)),
  };
}
