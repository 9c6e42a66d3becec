import { essenceOf } from '@/lib/contracts/media-types';

export type PreviewKind = 'pdf' | 'image' | 'markdown' | 'csv' | 'text' | 'audio' | 'video' | 'other';

// Windows declares a .csv file as an Excel workbook.
const BY_NAME: [RegExp, PreviewKind][] = [
  [/\.(csv|tsv)$/i, 'csv'],
  [/\.(md|markdown)$/i, 'markdown'],
];

const BY_TYPE: [RegExp, PreviewKind][] = [
  [/^application\/(x-)?pdf$/, 'pdf'],
  [/^image\/(a?png|p?jpe?g|gif|webp|avif|bmp|svg\+xml|x-icon|vnd\.microsoft\.icon)$/, 'image'],
  [/^text\/(x-)?markdown$/, 'markdown'],
  [/^text\/(csv|tab-separated-values)$/, 'csv'],
  // Their source is markup; what they say is in the text read from them.
  [/^text\/(html|rtf)$|^application\/xhtml\+xml$/, 'other'],
  [/^text\/|^application\/(json|x-ndjson|xml|sql|toml|(x-)?yaml|x-sh|javascript|.*\+(xml|json))$/, 'text'],
  [/^audio\//, 'audio'],
  [/^video\//, 'video'],
];

/** How a browser can show these bytes by itself. */
export function previewKindOf(mimeType: string, name: string | null): PreviewKind {
  const type = essenceOf(mimeType);
  const byType = BY_TYPE.find(([pattern]) => pattern.test(type))?.[1] ?? 'other';
  const mayBeText = byType === 'text' || /^application\/(vnd\.ms-excel|octet-stream|csv)$/.test(type);
  return (mayBeText && BY_NAME.find(([pattern]) => pattern.test(name ?? ''))?.[1]) || byType;
}
