import { decodeWords } from 'postal-mime';

const AT_END = /(?=\s*(?:;|$))/.source;
/** The ways in which clients write a value. The first that fits counts. */
const VALUE = [
  // By the standard, with quotes and backslashes escaped.
  /"((?:\\.|[^"\\])*)"/.source + AT_END,
  // With bare quotes inside, or a bare backslash at the end.
  /"([^;=]*)"/.source + AT_END,
  /"([^"]*)"/.source,
  /([^;]*)/.source,
].join('|');
const PARAMETER = new RegExp(String.raw`;\s*([\w*-]+)\s*=\s*(?:${VALUE})`, 'gs');
const ENCODED_WORDS = /^(?:=\?[\w*-]+\?[bq]\?[^?\s]*\?=\s*)+$/i;

/** The parameters of a Content-Type or Content-Disposition, by their names in lower case. */
export function parametersOf(header: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, given = '', escaped, bare, plain, token = ''] of header.matchAll(PARAMETER)) {
    const name = given.toLowerCase();
    // Other backslashes stay, as in a Windows path. Browsers write a quote as %22.
    const quoted = (escaped ?? bare ?? plain)?.replace(/\\(["\\])/g, '$1').replaceAll('%22', '"');
    parameters.set(name, quoted ?? (name === 'filename' ? token.trimEnd() : token.split(/\s/, 1)[0]!));
  }
  return parameters;
}

const percentDecoded = (text: string) =>
  text.split(/%([\da-f]{2})/i).map((piece, index) => Buffer.from(piece, index % 2 ? 'hex' : 'utf8'));

/** `filename*`, or the pieces `filename*0`, `filename*1*`, … of RFC 2231. Undefined if it cannot be decoded. */
function extendedFilename(parameters: Map<string, string>): string | undefined {
  const names = parameters.has('filename*') ? ['filename*'] : [];
  for (let index = 0; names.length === index; index++) {
    const name = [`filename*${index}*`, `filename*${index}`].find((name) => parameters.has(name));
    if (name) names.push(name);
  }
  if (names.length === 0) return undefined;

  let charset = 'utf-8';
  const values = names.map((name) => parameters.get(name)!);
  if (names[0]!.endsWith('*')) {
    const [, declared, rest] = /^([\w-]*)'[^']*'(.*)$/s.exec(values[0]!) ?? [];
    if (rest === undefined) return undefined;
    charset = declared || charset;
    values[0] = rest;
  }
  const bytes = values.flatMap((value, index) =>
    names[index]!.endsWith('*') ? percentDecoded(value) : Buffer.from(value),
  );
  try {
    return new TextDecoder(charset, { fatal: true }).decode(Buffer.concat(bytes));
  } catch {
    return undefined;
  }
}

export function filenameOf(parameters: Map<string, string>): string | undefined {
  const plain = parameters.get('filename');
  // .NET writes a name that is not ASCII as encoded words (RFC 2047).
  return extendedFilename(parameters) ?? (plain && ENCODED_WORDS.test(plain) ? decodeWords(plain) : plain);
}
