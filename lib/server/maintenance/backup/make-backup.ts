import { mkdir, readdir, rename, rm } from 'node:fs/promises';
import path from 'node:path';
import type { Db } from '@/lib/server/platform/database/database';
import { confirmSession } from '@/lib/server/platform/database/session.sql';
import { agreeOnValue } from '@/lib/server/platform/database/shared-values';
import type { OpenServices } from '@/lib/server/platform/services/context';
import { makeDurableFolder, syncFolder } from '@/storage/filesystem/disk';
import { version as release } from '@/package.json';
import { withCollectorPaused } from '../collector/pause-collector';
import type { Observer } from '../integrity/observer';
import { recordSuccess } from '../usage/last-runs';
import { copyContent } from './copy-content';
import { dumpTables } from './dump-tables';
import { writeDurably } from './files';
import {
  FORMAT,
  incomingPath,
  manifestPath,
  markerPath,
  readMarker,
  snapshotPath,
  type Manifest,
} from './layout';
import { prune } from './prune';
import { savedBlobs } from './saved-content';
import { takeTurn } from './take-turn.sql';

export interface BackupOptions {
  /** How many snapshots to leave. Unset, all stay. */
  keep?: number;
  recheck?: boolean;
}

const asJson = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** Rejects unless the folder is new, or a backup of this installation. */
async function claimFolder(db: Db, root: string): Promise<void> {
  const installation = await agreeOnValue(db, 'installation_id', crypto.randomUUID());
  await makeDurableFolder(root);
  const marker = await readMarker(root);
  if (marker?.installation === installation) return;
  // Or a slip in DATA_DIR would make an empty snapshot the newest, and --keep would remove the real ones.
  if (marker) throw new Error(`${root} holds backups of another installation. Choose another folder.`);

  const draft = `${markerPath(root)}.new`;
  await rm(draft, { force: true });
  if ((await readdir(root)).some((name) => name !== 'lost+found' && !name.startsWith('.')))
    throw new Error(`${root} has other files in it. Choose an empty folder, or one with earlier backups.`);
  await writeDurably(draft, asJson({ format: FORMAT, installation }));
  await rename(draft, markerPath(root));
}

/** Adds a snapshot to `root`. It appears in one rename, after all that it needs is on the disk. */
export function makeBackup(services: OpenServices, root: string, options: BackupOptions, observer: Observer) {
  return withCollectorPaused(services, async (session) => {
    // Whatever the folder: two paths may lead to one, where one backup's pruning would undo the other.
    await takeTurn(session, 'backup');
    await claimFolder(services.db, root);
    const emptyIncoming = () => rm(incomingPath(root), { recursive: true, force: true });
    await emptyIncoming();
    try {
      const draft = path.join(incomingPath(root), crypto.randomUUID());
      await mkdir(draft, { recursive: true, mode: 0o700 });
      const dump = await dumpTables(session, draft, observer);

      observer.begin('Saving content', dump.content.bytes, 'bytes');
      const blobs = savedBlobs(draft, dump.tables);
      const { missing, ...copied } = await copyContent(services, blobs, { root, observer, ...options });
      // The connection holds both locks, so without it neither the snapshot nor pruning can be trusted.
      await confirmSession(session);

      const manifest: Manifest = { format: FORMAT, release, ...dump, content: { ...dump.content, missing } };
      const name = dump.takenAt.replace(/[-:]/g, '');
      await writeDurably(manifestPath(draft), asJson(manifest));
      await syncFolder(draft);
      await makeDurableFolder(snapshotPath(root, ''));
      await rename(draft, snapshotPath(root, name));
      await syncFolder(snapshotPath(root, ''));

      if (missing === 0) await recordSuccess(services.db, 'backup');
      const pruned = options.keep && missing === 0 ? await prune(root, options.keep) : 0;
      return { name, ...manifest.content, ...copied, pruned };
    } finally {
      await emptyIncoming();
    }
  });
}
