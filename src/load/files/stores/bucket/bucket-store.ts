import { setMaxListeners } from 'node:events';
import { rm } from 'node:fs/promises';
import { Readable } from 'node:stream';
import type { HeadObjectOutput } from '@aws-sdk/client-s3';
import pLimit from 'p-limit';
import { EtlError, messageOf } from '../../../../support/errors.ts';
import { measured } from '../../measured.ts';
import type { FileStore } from '../file-store.ts';
import type { BucketClient } from './bucket-client.ts';
import { statusOf } from './failures.ts';
import { abortLeftovers, storedChecksum, upload } from './upload.ts';

const MOST_KEY_BYTES = 1024;

export function bucketStore(name: string, prefix: string, client: BucketClient, uploadsAtOnce: number): FileStore {
  const limit = pLimit(uploadsAtOnce);
  const interruption = new AbortController();
  const abortSignal = interruption.signal;
  setMaxListeners(0, abortSignal);
  const objectOf = (file: string): { Bucket: string; Key: string } => ({ Bucket: client.bucket, Key: prefix + file });
  const fits = (file: string): boolean => Buffer.byteLength(prefix + file) <= MOST_KEY_BYTES;

  const head = async (file: string): Promise<HeadObjectOutput | undefined> =>
    fits(file)
      ? client.ask('s3:GetObject', (s3) =>
          s3
            .headObject(objectOf(file), { abortSignal })
            .catch((error) => (statusOf(error) === 404 ? undefined : Promise.reject(error))),
        )
      : undefined;

  async function* read(file: string): AsyncIterable<Uint8Array> {
    const { Body } = await client.ask('s3:GetObject', (s3) => s3.getObject(objectOf(file), { abortSignal }));
    try {
      if (!(Body instanceof Readable)) throw new Error('no body');
      yield* Body;
    } catch (error) {
      throw new EtlError(`The download of ${file} from ${name} broke off (${messageOf(error)}): try again.`);
    }
  }

  return {
    name,
    read,
    has: async (file) => (await head(file)) !== undefined,
    sizeOf: async (file) => (await head(file))?.ContentLength,
    async measure(file) {
      const object = await head(file);
      if (!object) return undefined;
      const checksum = storedChecksum(object.Metadata, object.ETag);
      return checksum ? { bytes: object.ContentLength ?? 0, checksum } : measured(read(file));
    },
    async prepare(file) {
      if (!fits(file)) throw new Error(`its key would be longer than the ${MOST_KEY_BYTES} bytes that S3 allows`);
    },
    put: (file, path, saved) =>
      limit(() => {
        abortSignal.throwIfAborted();
        return upload(client, { ...saved, key: prefix + file, path, abortSignal });
      }).finally(() => rm(path, { force: true })),
    remove: async (file) => void (await client.ask('s3:DeleteObject', (s3) => s3.deleteObject(objectOf(file)))),
    abandon: (file) => abortLeftovers(client, prefix + file),
    interrupt: () => interruption.abort(),
  };
}
