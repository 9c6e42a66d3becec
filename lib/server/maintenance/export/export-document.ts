import { rm, utimes } from 'node:fs/promises';
import path from 'node:path';
import { downloadName } from '@/lib/contracts/download-name';
import type { FileVersion } from '@/lib/contracts/files';
import type { Stores } from '@/storage/content-store';
import { createNamer } from '@/lib/server/library/archives/safe-names';
import { writeDurably } from '../backup/files';
import type { Queryable } from '@/lib/server/platform/database/database';
import { sql } from '@/lib/server/platform/database/sql';
import { FILE_COLUMNS, FILE_JOINS } from '@/lib/server/documents/chain/file-columns.sql';
import { damageIn, readChecked } from '@/lib/server/documents/content/checked-bytes';
import { observed, type Observer } from '../integrity/observer';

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

type Row = FileVersion & { store: string; key: string };

/** Resolves to what is wrong with the stored bytes, in which case no file is left. */
async function writeContent({ root, stores, observer }: Export, row: Row, name: string) {
  const file = path.join(root, name);
  const object = { ...row, sha256: row.sha256!, size: row.contentLength! };
  const damage = await damageIn(() =>
    writeDurably(file, observed(readChecked(stores, object), object.size, observer)),
  );
  await (damage ? rm(file, { force: true }) : utimes(file, new Date(), new Date(row.modified)));
  return damage;
}

export async function exportDocument(job: Export, documentId: number, place: Place): Promise<void> {
  const rows = await job.session.query<Row>(sql`
    SELECT ${FILE_COLUMNS}, b.store, b.key FROM versions v ${FILE_JOINS} WHERE v.document_id = ${documentId} ORDER BY v.id`);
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
