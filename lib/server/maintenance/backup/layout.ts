import { readdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import { z } from 'zod';
import { codeOf } from '@/storage/filesystem/disk';

// The format is described in docs/admin/backup.md. Change the two together.

export const FORMAT = 1;
const SNAPSHOT_NAME = /^\d{8}T\d{6}\.\d{3}Z$/;

const tableSchema = z.object({
  name: z.string().regex(/^\w+$/),
  columns: z.array(z.string()),
  rows: z.int(),
  /** Of the table's file. */
  sha256: z.string(),
});

const manifestSchema = z.object({
  format: z.literal(FORMAT),
  release: z.string(),
  takenAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  tables: z.array(tableSchema),
  sequences: z.record(z.string(), z.string()),
  /** `missing` counts what was already damaged in the store, and so could not be copied. */
  content: z.object({ count: z.int(), bytes: z.int(), missing: z.int() }),
});

const markerSchema = z.object({ format: z.literal(FORMAT), installation: z.string() });

export type Manifest = z.infer<typeof manifestSchema>;
export type TableEntry = z.infer<typeof tableSchema>;

export const markerPath = (root: string) => path.join(root, 'strongroom-backup.json');
export const snapshotPath = (root: string, name: string) => path.join(root, 'snapshots', name);
export const manifestPath = (snapshot: string) => path.join(snapshot, 'manifest.json');
export const sumsPath = (snapshot: string) => path.join(snapshot, 'SHA256SUMS');
export const tablePath = (snapshot: string, table: string) => path.join(snapshot, `${table}.jsonl.gz`);
/** Where work in progress lies. Nothing ever reads it, and each backup starts by emptying it. */
export const incomingPath = (root: string) => path.join(root, 'incoming');
export const contentName = (sha256: string) => `content/${sha256.slice(0, 2)}/${sha256}`;

export function orIfAbsent<Fallback>(fallback: Fallback) {
  return (error: unknown): Fallback => {
    if (codeOf(error) === 'ENOENT') return fallback;
    throw error;
  };
}

async function readVersioned<Schema extends z.ZodType>(file: string, schema: Schema) {
  const text = await readFile(file, 'utf8').catch(orIfAbsent(null));
  if (text === null) return null;
  let format: unknown;
  try {
    const parsed = JSON.parse(text.replace(/^\uFEFF/, '')) as { format: unknown };
    format = parsed.format;
    return schema.parse(parsed);
  } catch {
    if (typeof format === 'number' && format > FORMAT)
      throw new Error(`${file} has format ${format}, which a newer release wrote. Upgrade Strongroom.`);
    throw new Error(`${file} is damaged.`);
  }
}

export const readMarker = (root: string) => readVersioned(markerPath(root), markerSchema);

export async function requireBackup(root: string): Promise<void> {
  if (await readMarker(root)) return;
  throw new Error(`${root} is not a Strongroom backup: it has no ${path.basename(markerPath(root))}.`);
}

/** The finished snapshots, oldest first. */
export async function listSnapshots(root: string): Promise<string[]> {
  const names = await readdir(snapshotPath(root, '')).catch(orIfAbsent([]));
  return names.filter((name) => SNAPSHOT_NAME.test(name)).sort();
}

export interface Snapshot {
  root: string;
  name: string;
  folder: string;
  manifest: Manifest;
}

/** The named snapshot, or the newest. */
export async function openSnapshot(root: string, wanted?: string): Promise<Snapshot> {
  await requireBackup(root);
  const names = await listSnapshots(root);
  const name = wanted ?? names.at(-1);
  if (name === undefined) throw new Error(`No backup in ${root} was ever finished.`);
  if (!names.includes(name))
    throw new Error(`${root} has no snapshot ${name}. The newest are: ${names.slice(-5).join(', ')}.`);
  const folder = snapshotPath(root, name);
  const manifest = await readVersioned(manifestPath(folder), manifestSchema);
  if (!manifest) throw new Error(`${manifestPath(folder)} is missing. Choose another with --snapshot.`);
  return { root, name, folder, manifest };
}
