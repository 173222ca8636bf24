import { createHash } from 'node:crypto';
import { open, readFile } from 'node:fs/promises';
import mime from 'mime';
import type { Saved } from '../../origin.ts';
import type { BucketClient } from './bucket-client.ts';

const PART_BYTES = 8 * 1024 * 1024;
const MOST_PARTS = 10_000;

interface Upload extends Saved {
  key: string;
  /** The file on disk. */
  path: string;
  abortSignal: AbortSignal;
}

/**
 * The checksum that an upload left with its object. An application may carry metadata over to new content,
 * so it counts only while the ETag, which the server works out, is one that the upload expected.
 */
export function storedChecksum(metadata: Record<string, string> = {}, etag = ''): string | undefined {
  return metadata['etl-etags']?.split(' ').includes(etag.replaceAll('"', '')) ? metadata['etl-sha256'] : undefined;
}

/** Holds one part in memory at a time. Unlike a stream, that can be sent again after a failure. */
export async function upload(client: BucketClient, file: Upload): Promise<void> {
  const { key, path, bytes, checksum, abortSignal } = file;
  const object = { Bucket: client.bucket, Key: key };
  const described = (etags: string[]): typeof object & { ContentType: string; Metadata: Record<string, string> } => ({
    ...object,
    ContentType: mime.getType(key) ?? 'application/octet-stream',
    Metadata: { 'etl-sha256': checksum, 'etl-etags': etags.join(' ') },
  });
  const write: <Result>(request: (s3: BucketClient['s3']) => Promise<Result>) => Promise<Result> = (request) =>
    client.ask('s3:PutObject', request);

  if (bytes <= PART_BYTES) {
    const Body = await readFile(path);
    const md5 = md5Of(Body);
    const request = { ...described([md5.toString('hex')]), Body, ContentMD5: md5.toString('base64') };
    return void (await write((s3) => s3.putObject(request, { abortSignal })));
  }

  const etags = await etagsOf(file);
  await abortLeftovers(client, key);
  const { UploadId } = await write((s3) => s3.createMultipartUpload(described(etags)));
  try {
    const Parts: { PartNumber: number; ETag: string | undefined }[] = [];
    for await (const Body of partsOf(file)) {
      const PartNumber = Parts.length + 1;
      const part = { ...object, UploadId, PartNumber, Body, ContentMD5: md5Of(Body).toString('base64') };
      Parts.push({ PartNumber, ETag: (await write((s3) => s3.uploadPart(part, { abortSignal }))).ETag });
    }
    await write((s3) => s3.completeMultipartUpload({ ...object, UploadId, MultipartUpload: { Parts } }));
  } catch (error) {
    await client.s3.abortMultipartUpload({ ...object, UploadId }).catch(() => {});
    throw error;
  }
}

/** The parts that a killed run left are charged for, and no listing of objects shows them. */
export async function abortLeftovers({ s3, bucket: Bucket }: BucketClient, Key: string): Promise<void> {
  try {
    const { Uploads = [] } = await s3.listMultipartUploads({ Bucket, Prefix: Key });
    for (const { UploadId } of Uploads.filter((upload) => upload.Key === Key))
      await s3.abortMultipartUpload({ Bucket, Key, UploadId });
  } catch {
    // Not every key may list them, and the upload does not depend on it.
  }
}

/** S3 gives an object in parts the MD5 of their MD5s, and some other servers that of the whole. */
async function etagsOf(file: Upload): Promise<string[]> {
  const whole = createHash('md5');
  const parts: Buffer[] = [];
  for await (const part of partsOf(file)) {
    whole.update(part);
    parts.push(md5Of(part));
  }
  return [`${md5Of(Buffer.concat(parts)).toString('hex')}-${parts.length}`, whole.digest('hex')];
}

/** Each part is overwritten by the next. */
async function* partsOf({ path, bytes, abortSignal }: Upload): AsyncIterable<Buffer> {
  const buffer = Buffer.alloc(Math.max(PART_BYTES, Math.ceil(bytes / MOST_PARTS)));
  const handle = await open(path);
  try {
    for (let position = 0; position < bytes; position += buffer.length) {
      abortSignal.throwIfAborted();
      const { bytesRead } = await handle.read({ buffer, position });
      if (bytesRead < Math.min(buffer.length, bytes - position)) throw new Error('its temporary copy was cut short');
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

function md5Of(bytes: Buffer): Buffer {
  return createHash('md5').update(bytes).digest();
}
