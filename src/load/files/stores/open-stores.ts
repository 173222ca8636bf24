import { bucketAt } from '../../../model/bucket.ts';
import type { FileOptions } from '../../../model/options.ts';
import type { Defer } from '../../../support/cleanup.ts';
import type { BucketOptions } from './bucket/bucket-client.ts';
import type { FileStore, FileStores } from './file-store.ts';
import { folderStore } from './folder-store.ts';

const OWNER_ONLY = 0o700;

export type StoreOptions = Pick<FileOptions, 'folder' | 'privateFolder'> & BucketOptions;

/** Throws if a bucket cannot be used in this way, so it comes before anything is written. */
export async function openStores(options: StoreOptions, access: 'read' | 'write', defer: Defer): Promise<FileStores> {
  const open = async (folder: string, mode?: number): Promise<FileStore> => {
    const address = bucketAt(folder);
    if (!address) return folderStore(folder, mode);
    const { BucketClient } = await import('./bucket/bucket-client.ts');
    const { bucketStore } = await import('./bucket/bucket-store.ts');
    const client = defer(await BucketClient.open(address.bucket, options));
    await client.check(address.prefix, access);
    return bucketStore(folder, address.prefix, client, options.concurrency);
  };
  return { public: await open(options.folder), private: await open(options.privateFolder, OWNER_ONLY) };
}
