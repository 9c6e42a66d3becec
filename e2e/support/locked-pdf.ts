import { createHash } from 'node:crypto';

// pdf-lib cannot encrypt, so this follows the standard security handler, revision 2 (ISO 32000-1, 7.6.3).

const PADDING = Buffer.from('28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a', 'hex');
const md5 = (...parts: Buffer[]) => createHash('md5').update(Buffer.concat(parts)).digest();

function rc4(key: Buffer, data: Buffer): Buffer {
  const state = [...Array(256).keys()];
  const swap = (i: number, j: number) => ([state[i], state[j]] = [state[j], state[i]]);
  for (let i = 0, j = 0; i < 256; i++) swap(i, (j = (j + state[i] + key[i % key.length]) & 255));
  let [i, j] = [0, 0];
  return Buffer.from(
    data.map((byte) => {
      swap((i = (i + 1) & 255), (j = (j + state[i]) & 255));
      return byte ^ state[(state[i] + state[j]) & 255];
    }),
  );
}

/** A PDF with one line of text, which opens only with the password. */
export function lockedPdf(text: string, password: string): Buffer {
  const padded = Buffer.concat([Buffer.from(password), PADDING], 32);
  const id = md5(Buffer.from(text));
  const owner = rc4(md5(padded).subarray(0, 5), padded);
  const key = md5(padded, owner, Buffer.from('fcffffff', 'hex'), id).subarray(0, 5);
  const keyOfObject4 = md5(key, Buffer.from([4, 0, 0, 0, 0])).subarray(0, 10);
  const content = rc4(keyOfObject4, Buffer.from(`BT /F 16 Tf 60 760 Td (${text}) Tj ET`));
  const font = '<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>';
  const objects = [
    '<</Type/Catalog/Pages 2 0 R>>',
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents 4 0 R/Resources${font}>>`,
    `<</Length ${content.length}>>\nstream\n${content.toString('latin1')}\nendstream`,
    `<</Filter/Standard/V 1/R 2/P -4/O<${owner.toString('hex')}>/U<${rc4(key, PADDING).toString('hex')}>>>`,
  ];

  let pdf = '%PDF-1.4\n';
  let table = 'xref\n0 6\n0000000000 65535 f \n';
  objects.forEach((object, at) => {
    table += `${String(pdf.length).padStart(10, '0')} 00000 n \n`;
    pdf += `${at + 1} 0 obj\n${object}\nendobj\n`;
  });
  const trailer = `<</Size 6/Root 1 0 R/Encrypt 5 0 R/ID[${`<${id.toString('hex')}>`.repeat(2)}]>>`;
  return Buffer.from(`${pdf}${table}trailer\n${trailer}\nstartxref\n${pdf.length}\n%%EOF\n`, 'latin1');
}
