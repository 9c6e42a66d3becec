import { rm, utimes } from 'node:fs/promises';
import path from 'node:path';
import { downloadName } from '@/lib/contracts/download-name';
import { damageIn, readChecked } from '@/lib/server/documents/content/checked-bytes';
import { createNamer } from '@/lib/server/library/archives/safe-names';
import type { Queryable } from '@/lib/server/platform/database/database';
import type { Stores } from '@/storage/content-store';
import { writeDurably } from '../backup/files';
import { observed, type Observer } from '../integrity/observer';
import { findStoredVersions, type StoredVersion } from './export.sql';

export interface Export {
  root: string;
  /** Sees the database as it was at one instant. */
  session: Queryable;
  stores: Stores;
  observer: Observer;
  tally: { documents: number; versions: number; damaged: number };
}

export interface Place {
  /** For the newest version. Like `history`, it is relative to the export's root. */
  file: string;
  /** The document's own folder, for earlier versions and metadata. */
  history: string;
  /** The names of the folders above it, as they are in Strongroom. */
  folders: string[];
  trashed: boolean;
}

/** Resolves to what is wrong with the stored bytes, in which case no file is left. */
async function writeContent({ root, stores, observer }: Export, row: StoredVersion, name: string) {
  const file = path.join(root, name);
  const object = { ...row, sha256: row.sha256!, size: row.contentLength! };
  const damage = await damageIn(() =>
    writeDurably(file, observed(readChecked(stores, object), object.size, observer)),
  );
  await (damage ? rm(file, { force: true }) : utimes(file, new Date(), new Date(row.modified)));
  return damage;
}

export async function exportDocument(job: Export, documentId: number, place: Place): Promise<void> {
  const rows = await findStoredVersions(job.session, documentId);
  const nameFor = createNamer();
  const metadata = nameFor('document.json');
  const versions = [];
  for (const row of rows) {
    const { store, key, ...version } = row;
    const earlier = () => `${place.history}/${nameFor(`${row.version} - ${downloadName(row)}`)}`;
    const name = row.sha256 === null ? null : row.successorId === null ? place.file : earlier();
    const damage = name && (await writeContent(job, row, name));
    if (damage) {
      job.tally.damaged++;
      const part = `version ${row.version} (file ${row.id})`;
      const affected = [{ documentId, name: row.name, part, trashed: place.trashed }];
      job.observer.found({ problem: `Not exported. ${damage}`, affected });
    }
    versions.push({ ...version, path: damage ? null : name, ...(damage && { damage }) });
  }
  const description = { documentId, folders: place.folders, versions };
  await writeDurably(
    path.join(job.root, place.history, metadata),
    `${JSON.stringify(description, null, 2)}\n`,
  );
  job.tally.documents++;
  job.tally.versions += rows.length;
}
