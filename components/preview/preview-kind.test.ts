import { expect, test } from 'vitest';
import { previewKindOf } from './preview-kind';

test.each([
  ['application/vnd.ms-excel', 'from Windows.CSV', 'csv'],
  ['application/vnd.ms-excel', 'book.xls', 'other'],
  ['text/plain; charset=utf-16', 'notes.md', 'markdown'],
  ['application/pdf', 'renamed.csv', 'pdf'],
  ['image/svg+xml', 'logo.svg', 'image'],
  ['image/tiff', 'scan.tif', 'other'],
  ['text/html', 'page.html', 'other'],
  ['application/ld+json', null, 'text'],
])('%s named %s is previewed as %s', (type, name, kind) => {
  expect(previewKindOf(type, name)).toBe(kind);
});
