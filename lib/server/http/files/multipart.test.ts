import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readParts } from './multipart';

const TYPE = 'multipart/form-data; boundary="--b"';
const DELIMITER = '\r\n----b';

async function parse(body: Buffer, cuts = [body.length], type = TYPE) {
  async function* chunks() {
    for (let at = 0, index = 0; at < body.length; index++)
      yield body.subarray(at, (at += cuts[index % cuts.length]));
  }
  const parts = [];
  for await (const { bytes, ...part } of readParts(type, chunks())) {
    const read = [];
    for await (const chunk of bytes) read.push(chunk);
    parts.push({ ...part, content: Buffer.concat(read).toString('latin1') });
  }
  return parts;
}

const encode = (contents: string[]) =>
  Buffer.from(
    `${contents.map((content, index) => `----b\r\nContent-Disposition: form-data; name="p${index}"\r\n\r\n${content}\r\n`).join('')}----b--\r\n`,
    'latin1',
  );

const nearlyDelimiters = fc.string({
  unit: fc.constantFrom('\r', '\n', '-', 'b', '\r\n', '\r\n---', '\0', '\xff'),
});
const contents = fc.array(
  nearlyDelimiters.filter((text) => !`\r\n${text}`.includes(DELIMITER)),
  { minLength: 1, maxLength: 4 },
);
const cuts = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });

test('every part comes out byte for byte, wherever the chunks are cut', async () => {
  const property = fc.asyncProperty(contents, cuts, async (sent, sizes) => {
    expect((await parse(encode(sent), sizes)).map(({ content }) => content)).toEqual(sent);
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each(['x', '-', '--x', '-- x', ' x', '\rx'])(
  'a line of the boundary and %j is content, and does not cut the file short',
  async (rest) => {
    const content = `first${DELIMITER}${rest}\r\n\r\nsecond`;
    for (const size of [1, 3, 1000])
      expect((await parse(encode([content]), [size])).map((part) => part.content)).toEqual([content]);
  },
);

test('a file that holds the very delimiter is refused, not cut short', async () => {
  await expect(parse(encode([`first${DELIMITER}\r\n\r\nsecond`]))).rejects.toThrow('boundary');
});

test('a body that ends early is refused, wherever it ends', async () => {
  const body = encode(['one', '']);
  for (let length = 0; length < body.length - 2; length++) {
    await expect(parse(body.subarray(0, length), [7])).rejects.toMatchObject({ code: 'invalid_request' });
  }
});

test('a damaged body is read or refused, and nothing else', async () => {
  const property = fc.asyncProperty(
    contents,
    cuts,
    fc.array(fc.tuple(fc.nat(), fc.nat(255))),
    async (sent, sizes, flips) => {
      const body = encode(sent);
      for (const [at, byte] of flips) body[at % body.length] = byte;
      const outcome = await parse(body, sizes).then(
        () => 'read',
        (error) => error.code,
      );
      expect(['read', 'invalid_request']).toContain(outcome);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 500 });
});

test.each([
  ['filename="Umowa łączna.pdf"', 'utf8', 'Umowa łączna.pdf'],
  ['filename="café.txt"', 'latin1', 'café.txt'],
  ['filename="a%20b; 50%.txt"', 'utf8', 'a%20b; 50%.txt'],
  ['filename="say %22hi%22.txt"', 'utf8', 'say "hi".txt'],
  ['filename="say \\"hi\\".txt"', 'utf8', 'say "hi".txt'],
  ["filename=x.txt; filename*=UTF-8''%E5%A4%A7.txt", 'utf8', '大.txt'],
  ['filename="say \\"hi\\"; ok.txt"', 'utf8', 'say "hi"; ok.txt'],
  ['filename="a\\"; name=\\"b.txt"', 'utf8', 'a"; name="b.txt'],
  ['filename="say "hi".txt"', 'utf8', 'say "hi".txt'],
  ['filename="C:\\scans\\a.txt"', 'utf8', 'C:\\scans\\a.txt'],
  ['filename="a\\\\"; size=1', 'utf8', 'a\\'],
  ['filename="a\\"; size="1"', 'utf8', 'a\\'],
  ['filename=my scan.txt ; size=1', 'utf8', 'my scan.txt'],
  ['filename="=?utf-8?B?5aSnLnR4dA==?="', 'utf8', '大.txt'],
  ['filename==?utf-8?B?5aSnLnR4dA==?=', 'utf8', '大.txt'],
  ['filename="=?ISO-8859-2?Q?=B3=B1ka_1?=\r\n =?utf-8?b?LnR4dA==?="', 'utf8', 'łąka 1.txt'],
  ['filename="is a =?utf-8?Q?b?= word.txt"', 'utf8', 'is a =?utf-8?Q?b?= word.txt'],
  ['\r\n\tfilename="a long\r\n name.txt"', 'utf8', 'a long name.txt'],
  ["filename*=iso-8859-1'fr'caf%E9.txt", 'utf8', 'café.txt'],
  ['filename*0*=utf-8\'\'%E5%A4;\r\n filename*1*=%A7; filename*2=" 5%25.txt"', 'utf8', '大 5%25.txt'],
  ['filename*0="a long "; filename*1="name.txt"', 'utf8', 'a long name.txt'],
  ["filename=x.txt; filename*=utf-8''%FF.txt", 'utf8', 'x.txt'],
  ["filename=x.txt; filename*=unknown''y.txt", 'utf8', 'x.txt'],
])('%s in %s names the file %s', async (parameter, encoding, filename) => {
  const body = Buffer.from(
    `----b\r\ncontent-disposition: form-data; name=file; ${parameter}\r\n\r\nx\r\n----b--`,
    encoding,
  );
  expect(await parse(body)).toEqual([{ name: 'file', filename, type: undefined, content: 'x' }]);
});

test('any header may be folded, also before its first word', async () => {
  const headers =
    'Content-Disposition:\r\n form-data;\r\n name=file\r\nContent-Type:\r\n text/csv;\r\n charset=utf-8';
  expect(await parse(Buffer.from(`----b\r\n${headers}\r\n\r\nx\r\n----b--`))).toEqual([
    { name: 'file', filename: undefined, type: 'text/csv; charset=utf-8', content: 'x' },
  ]);
});

test('a part in base64 is refused rather than stored undecoded', async () => {
  const sentAs = (encoding) =>
    parse(
      Buffer.from(
        `----b\r\nContent-Disposition: form-data; name=file\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\naGk=\r\n----b--`,
      ),
    );
  await expect(sentAs('base64')).rejects.toThrow('Content-Transfer-Encoding base64');
  for (const encoding of ['binary', '8bit'])
    expect(await sentAs(encoding)).toMatchObject([{ content: 'aGk=' }]);
});
