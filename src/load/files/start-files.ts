import { join } from 'node:path';
import type { WantFile } from '../../model/files.ts';
import type { Warn } from '../../model/notices.ts';
import type { FileOptions } from '../../model/options.ts';
import type { Progress } from '../../model/progress.ts';
import type { Tally } from '../../model/tally.ts';
import type { Target } from '../../model/target.ts';
import { FileMover, type MoverParts } from './file-mover.ts';
import { FileQueue } from './file-queue.ts';
import type { FileOrigin } from './origin.ts';
import { discardingSaver, saverIn } from './saver.ts';
import type { FileStores } from './stores/file-store.ts';

export interface Files {
  want: WantFile;
  isWanted(file: string): boolean;
  finish(progress: Progress): Promise<void>;
  close(): Promise<void>;
}

export const NO_FILES: Files = { want() {}, isWanted: () => false, finish: async () => {}, close: async () => {} };

interface FilesParts {
  options: FileOptions;
  origin: FileOrigin;
  stores: FileStores;
  isUnshown?: MoverParts['isUnshown'];
  scratch: string;
  dryRun: boolean;
  overwriteEdits: boolean;
  target: Target;
  tally: Tally;
  warn: Warn;
}

export function startFiles({ options, scratch, dryRun, ...parts }: FilesParts): Files {
  const queue = new FileQueue(join(scratch, 'files.sqlite'));
  const { concurrency, maxMegabytes } = options;
  const saver = dryRun ? discardingSaver(maxMegabytes) : saverIn(scratch, maxMegabytes);
  const mover = new FileMover({ ...parts, queue, saver, concurrency, maxMegabytes });
  return {
    want: (wanted) => mover.want(wanted),
    isWanted: (file) => queue.has(file),
    finish: (progress) => mover.finish(progress),
    async close() {
      await mover.stop();
      queue.close();
    },
  };
}
