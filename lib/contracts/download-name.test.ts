import { expect, test } from 'vitest';
import { downloadName } from './download-name';

const DOCX = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';

test.each([
  ['Lease v1.2', 'application/pdf', 'Lease v1.2.pdf'],
  ['Lease v1.123', 'application/pdf', 'Lease v1.123.pdf'],
  ['Lease.final', DOCX, 'Lease.final.docx'],
  ['Offer from example.com', 'application/pdf', 'Offer from example.com.pdf'],
  ['Smith & Co.', 'application/pdf', 'Smith & Co.pdf'],
  ['Front door', 'image/png', 'Front door.png'],
  ['Notes 3.4.2024', 'text/plain; charset=utf-8', 'Notes 3.4.2024.txt'],
  [null, 'application/pdf', 'file-7.pdf'],
  ['', 'application/x-unheard-of', 'file-7.bin'],
])('%j of type %s is saved as %s', (name, mimeType, expected) => {
  expect(downloadName({ id: 7, name, mimeType })).toBe(expected);
});

test.each([
  ['Lease.PDF', 'application/pdf'],
  ['logo.ai', 'application/pdf'],
  ['figures.csv', 'application/vnd.ms-excel'],
  ['photo.NEF', 'image/tiff'],
  ['budget.numbers', 'application/zip'],
  ['Makefile', 'text/plain'],
  ['syslog.1', 'text/plain'],
  ['disk image', 'application/octet-stream'],
  ['Empty v1.2', null],
])('%j of type %s keeps its name', (name, mimeType) => {
  expect(downloadName({ id: 7, name, mimeType })).toBe(name);
});
