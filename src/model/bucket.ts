import { EtlError } from '../support/errors.ts';

export interface BucketAddress {
  bucket: string;
  /** Empty, or with a slash at its end. */
  prefix: string;
}

export function isBucket(folder: string): boolean {
  return /^s3:\/\//i.test(folder);
}

/** As in the AWS CLI, the prefix is taken as it is written, and not percent-decoded. Undefined for a folder on disk. */
export function bucketAt(folder: string, setting = 'files.folder'): BucketAddress | undefined {
  // One letter is a drive on Windows.
  const scheme = /^\s*([a-z][a-z\d+.-]+:\/|s3:)/i.exec(folder)?.[1];
  if (!scheme) return undefined;
  // The rest is not shown, since it may hold a key.
  if (!isBucket(folder))
    throw new EtlError(
      `${setting} starts with ${scheme.replace(/\/$/, '')} and is neither a folder nor an S3 bucket: write a path, or s3://bucket/prefix with AWS_ENDPOINT_URL for another provider than Amazon.`,
    );
  const [bucket = '', ...names] = folder.slice('s3://'.length).replace(/\/+$/, '').split('/');
  if (!/^[a-z\d][\w.-]*$/i.test(bucket) || /[?#]/.test(folder))
    throw new EtlError(
      `${setting} takes only a bucket's name and a prefix: write s3://bucket/prefix, and put the endpoint and the key into the AWS_* variables.`,
    );
  if (names.some((name) => /^\.{0,2}$/.test(name)))
    throw new EtlError(`${setting} has an empty part, a . or a .. in its prefix: write s3://bucket/prefix.`);
  return { bucket, prefix: names.map((name) => `${name}/`).join('') };
}
