import { StoreError, type ContentStore, type Stores } from '@/storage/content-store';
import { databaseStore } from '@/storage/database/database-store';
import { filesystemStore } from '@/storage/filesystem/filesystem-store';
import { lazyStore } from '@/storage/lazy-store';
import type { Config } from '../config';
import type { Database } from '../database/database';
import { chunkTables } from './chunk-tables';

/** Lazy, because the AWS SDK is slow to load and large in memory. */
function configuredS3(config: Config, bucket: string): ContentStore {
  return lazyStore('s3', async () => {
    const { s3Store } = await import('@/storage/s3/s3-store');
    return s3Store({
      bucket,
      endpoint: config.S3_ENDPOINT,
      region: config.S3_REGION,
      forcePathStyle: config.S3_FORCE_PATH_STYLE,
      maxBytes: config.MAX_UPLOAD_BYTES,
    });
  });
}

/** Every configured store, not only the current one: a blob stays where it was written. */
export function openStores(config: Config, db: Database): Stores {
  const stores = [
    filesystemStore(config.STORE_ROOT),
    databaseStore(chunkTables(db)),
    ...(config.S3_BUCKET ? [configuredS3(config, config.S3_BUCKET)] : []),
  ];

  function named(name: string): ContentStore {
    const store = stores.find((candidate) => candidate.name === name);
    if (store) return store;
    const advice = name === 's3' ? ' Set S3_BUCKET.' : '';
    throw new StoreError('unavailable', `The ${name} store is not configured.${advice}`);
  }

  return { current: named(config.STORE), named };
}
