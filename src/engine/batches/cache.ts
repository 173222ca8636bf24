import { hash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Converted, Job } from './converter.ts';

const PREFIX = 'converted-';

/** What earlier runs made of each batch: its checksums and findings, without its rows. */
export interface Memo {
  recall(job: Job): Converted | undefined;
  keep(job: Job, converted: Converted): void;
}

export const NO_MEMO: Memo = { recall: () => undefined, keep() {} };

/** Gives the folder for runs whose `circumstances`, all but a batch's own input, have this digest. Removes the others. */
export function memoFolder(cache: string, circumstances: string): string {
  const own = PREFIX + circumstances.slice(0, 32);
  for (const name of readdirSync(cache))
    if (name.startsWith(PREFIX) && name !== own)
      rmSync(join(cache, name), { recursive: true, force: true, maxRetries: 3 });
  mkdirSync(join(cache, own), { recursive: true });
  return join(cache, own);
}

/** A file that is cut short, or that another run has removed, only costs the time to convert its batch. */
export function memoIn(folder: string | undefined): Memo {
  if (!folder) return NO_MEMO;
  const pathOf = ({ kind, batch }: Job): string => join(folder, `${kind}-${hash('sha1', JSON.stringify(batch))}.json`);
  return {
    recall(job) {
      try {
        return JSON.parse(readFileSync(pathOf(job), 'utf8'));
      } catch {
        return undefined;
      }
    },
    keep(job, converted) {
      const records = converted.records.map((record) => ('rows' in record ? { ...record, rows: null } : record));
      try {
        writeFileSync(pathOf(job), JSON.stringify({ ...converted, records }));
      } catch {}
    },
  };
}
