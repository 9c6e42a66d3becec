import { createRequire } from 'node:module';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import { PDFDocument, PDFHexString, StandardFonts } from 'pdf-lib';

const font = createRequire(import.meta.url).resolve('pdfjs-dist/standard_fonts/LiberationSans-Regular.ttf');
GlobalFonts.registerFromPath(font, 'Scanned');

/** A PNG of a line of print, 900 by 200. */
export function picture(text: string): Buffer {
  const canvas = createCanvas(900, 200);
  const pen = canvas.getContext('2d');
  pen.fillStyle = 'white';
  pen.fillRect(0, 0, 900, 200);
  pen.fillStyle = 'black';
  pen.font = '48px Scanned';
  pen.fillText(text, 40, 115);
  return canvas.toBuffer('image/png');
}

/** A page for each text or picture. */
export async function pdf(pages: (string | Buffer)[], { locked = false, field = '' } = {}): Promise<Buffer> {
  const document = await PDFDocument.create();
  const helvetica = await document.embedFont(StandardFonts.Helvetica);
  for (const content of pages) {
    if (typeof content === 'string')
      document.addPage().drawText(content, { font: helvetica, size: 12, x: 50, y: 780 });
    else document.addPage([270, 60]).drawImage(await document.embedPng(content), { width: 270, height: 60 });
  }
  if (field) {
    const input = document.getForm().createTextField('answer');
    input.setText(field);
    input.addToPage(document.getPage(0));
  }
  if (locked) {
    // A reader checks the password against these, and the empty one does not fit.
    const digest = PDFHexString.of('ab'.repeat(32));
    const { context } = document;
    context.trailerInfo.ID = context.obj([digest, digest]);
    context.trailerInfo.Encrypt = context.register(
      context.obj({ Filter: 'Standard', V: 1, R: 2, P: -4, O: digest, U: digest }),
    );
  }
  return Buffer.from(await document.save({ useObjectStreams: false }));
}
