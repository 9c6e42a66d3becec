const SAMPLES = [
  ...['0', '1', '10', '1000', '1000000', '100000000000', 'true', 'false', 'TRUE', 'yes', 'no', 'on', 'off'],
  ...['http://example.com', 'https://example.com:8443/', 'https://example.com/path'],
  ...[
    'https://a.example.com, https://b.example.com',
    'postgres://example.com/db',
    'postgresql://example.com/db',
  ],
  ...['someone@example.com', 'some text', './a/folder'],
];

/** Parses a text. It throws, with the reason as its message, if it refuses the text. */
export type Parse = (text: string) => unknown;

function tryParsing(parse: Parse, text: string): { value?: unknown; refusal?: string } {
  try {
    return { value: parse(text) };
  } catch (error) {
    return { refusal: (error as Error).message };
  }
}

export const accepts = (parse: Parse, text: string) => tryParsing(parse, text).refusal === undefined;

/** Texts that a parser takes. Its refusals name its bounds and its choices, so their words are tried too. */
export function acceptedTexts(parse: Parse): string[] {
  const refusals = ['?', ...SAMPLES].map((text) => tryParsing(parse, text).refusal ?? '');
  const words = refusals.join(' ').match(/[\w-]+/g) ?? [];
  return [...new Set([...SAMPLES, ...words])].filter((text) => accepts(parse, text));
}
