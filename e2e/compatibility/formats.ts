import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const ROOT = path.join(import.meta.dirname, 'formats');

/** The number of each released format. */
export const FORMATS = readdirSync(ROOT).filter((name) => /^\d+$/.test(name));

export const formatPath = (format: string, ...names: string[]) => path.join(ROOT, format, ...names);

export const recorded = (format: string, name: string) =>
  JSON.parse(readFileSync(formatPath(format, `${name}.json`), 'utf8'));
