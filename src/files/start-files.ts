import { join } from 'node:path';
import { withoutTrailingSlash } from '../model/address.ts';
import type { WantFile } from '../model/files.ts';
import type { Warn } from '../model/notices.ts';
import type { FileOptions } from '../model/options.ts';
import type { Progress } from '../model/progress.ts';
import type { Site } from '../model/site.ts';
import type { Tally } from '../model/tally.ts';
import type { Target } from '../model/target.ts';
import { FileMover } from './file-mover.ts';
import { FileQueue } from './file-queue.ts';
import { folderOrigin } from './folder-origin.ts';
import { type FileOrigin, UNASKED_ORIGIN } from './origin.ts';
import { discardingStore, uploadStore } from './upload-store.ts';

export interface Files {
  want: WantFile;
  finish(progress: Progress): Promise<void>;
  close(): Promise<void>;
}

export const NO_FILES: Files = { want() {}, finish: async () => {}, close: async () => {} };

/** The folder or server that files come from. Opened before the target, so that a wrong path costs nothing. */
export async function openOrigin(options: FileOptions, site: Site, dryRun: boolean): Promise<FileOrigin> {
  const from = options.from ?? site.uploadUrls[0] ?? '';
  if (options.from && !/^https?:\/\//i.test(from)) return folderOrigin(from, site.uploadUrls);
  if (dryRun) return UNASKED_ORIGIN;
  const { httpOrigin } = await import('./http-origin.ts');
  return httpOrigin(withoutTrailingSlash(from));
}

interface FilesParts {
  options: FileOptions;
  origin: FileOrigin;
  out: string;
  scratch: string;
  dryRun: boolean;
  target: Target;
  tally: Tally;
  warn: Warn;
}

export function startFiles({ options, out, scratch, dryRun, ...parts }: FilesParts): Files {
  const queue = new FileQueue(join(scratch, 'files.sqlite'));
  const store = uploadStore(join(out, 'uploads'), scratch, options.maxMegabytes * 1e6);
  const mover = new FileMover({
    ...parts,
    queue,
    store: dryRun ? discardingStore(store) : store,
    concurrency: options.concurrency,
  });
  return {
    want: (wanted) => mover.want(wanted),
    finish: (progress) => mover.finish(progress),
    async close() {
      await mover.stop();
      queue.close();
    },
  };
}
