import { extension, lookup } from 'mime-types';
import { essenceOf } from './media-types';

/** Has a letter, unlike the end of "Lease v1.2". */
const ENDING = /\.(?=\d*[a-z])([a-z\d]{1,10})$/i;
/** Registered as extensions, but in a title far more often the end of an address or a word. */
const WORDS = ['com', 'org', 'in', 'me', 'es', 'pl', 'cc', 'ms', 'inc', 'man', 'ltd'];
/** No other format is built on these, so an unknown ending is part of the title. */
const OFFICE_TYPE = /^application\/(pdf|msword|rtf|vnd\.(ms-|openxmlformats|oasis))/;

function lacksExtension(name: string, type: string): boolean {
  const ending = ENDING.exec(name)?.[1]?.toLowerCase();
  if (ending === undefined) {
    // "Makefile" and "syslog.1" are whole names, and programs look for them as they are.
    return type !== 'text/plain' || /\s/.test(name);
  }
  if (lookup(ending) === type) return false;
  return OFFICE_TYPE.test(type) && (!lookup(ending) || WORDS.includes(ending));
}

/** What a File is called on someone's disk, where the extension decides which program opens it. */
export function downloadName(file: { id: number; name: string | null; mimeType: string | null }): string {
  const type = essenceOf(file.mimeType ?? '');
  const usual = type === 'application/octet-stream' ? false : extension(type);
  if (!file.name) return file.mimeType === null ? `file-${file.id}` : `file-${file.id}.${usual || 'bin'}`;
  return usual && lacksExtension(file.name, type) ? `${file.name.replace(/\.$/, '')}.${usual}` : file.name;
}
