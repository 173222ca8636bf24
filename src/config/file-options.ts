import { join, resolve } from 'node:path';
import { withoutTrailingSlash } from '../model/address.ts';
import { bucketAt } from '../model/bucket.ts';
import type { FileOptions } from '../model/options.ts';
import { EtlError } from '../support/errors.ts';
import type { RequestOptions } from '../support/http/request-options.ts';
import { isInside } from '../support/is-inside.ts';
import type { Config } from './config.ts';
import { type Flags, outOf } from './flags.ts';
import type { Environment } from './laravel-env.ts';
import { servedFolder } from './markdown.ts';

/** The flags that say where files go, with the target that was settled on. */
type FolderFlags = Omit<Flags, 'target'> & { target?: unknown };

export const DEFAULT_UPLOADS_URL = '/storage/uploads';

export function uploadsUrlOf({ paths }: Config): string {
  return withoutTrailingSlash(paths?.uploads ?? DEFAULT_UPLOADS_URL);
}

export function filesFolder(flags: FolderFlags, config: Config): string {
  return (
    config.files?.folder ?? servedFolder(flags.target, uploadsUrlOf(config)) ?? join(outOf(flags, config), 'uploads')
  );
}

export function privateFolder(flags: FolderFlags, config: Config): string {
  const folder = config.files?.privateFolder ?? join(outOf(flags, config), 'private');
  const publicFolder = filesFolder(flags, config);
  const [open, closed] = [bucketAt(publicFolder), bucketAt(folder, 'files.privateFolder')];
  const sharesBucket = open && closed && open.bucket === closed.bucket;
  if (
    sharesBucket
      ? closed.prefix.startsWith(open.prefix)
      : !open && !closed && isInside(resolve(publicFolder), resolve(folder))
  )
    throw new EtlError(
      `The private files would lie in ${folder}, inside the public folder: set files.privateFolder to another.`,
    );
  // A private file whose path starts with the rest of the public prefix would land there.
  if (sharesBucket && open.prefix.startsWith(closed.prefix))
    throw new EtlError(
      `The public files would lie in ${publicFolder}, among the private ones: set files.privateFolder to another prefix or bucket.`,
    );
  return folder;
}

export function fileOptions(flags: FolderFlags, config: Config): Omit<FileOptions, keyof RequestOptions> {
  const { uploads, files = {} } = config;
  return {
    folder: filesFolder(flags, config),
    privateFolder: privateFolder(flags, config),
    from: flags.uploads ?? uploads,
    hosts: flags.fileHost ?? files.hosts ?? [],
    maxMegabytes: flags.maxFileSize ?? files.maxMegabytes ?? 2000,
  };
}

export function requestOptions(flags: Flags, env: Environment, { files = {} }: Config): Omit<RequestOptions, 'runId'> {
  return {
    concurrency: flags.concurrency ?? files.concurrency ?? 8,
    requestsASecond: flags.rate ?? files.requestsASecond,
    timeoutSeconds: flags.timeout ?? files.timeoutSeconds ?? 30,
    retries: flags.retries ?? files.retries ?? 3,
    userAgent: flags.userAgent ?? files.userAgent,
    auth: flags.auth ?? (env.WP_HTTP_AUTH || files.auth),
    headers: { ...files.headers, ...flags.header },
  };
}
