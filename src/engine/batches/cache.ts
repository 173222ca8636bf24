import { hash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Converted, Job } from './converter.ts';

const PREFIX = 'converted-';

/** What earlier runs made of each batch: its checksums and findings, without its rows. */
export interface BatchCache {
  get(job: Job): Converted | undefined;
  set(job: Job, converted: Converted): void;
}

export const NO_CACHE: BatchCache = { get: () => undefined, set() {} };

/** Gives the folder for runs with this key. Removes the others. */
export function batchCacheFolder(cache: string, cacheKey: string): string {
  const own = PREFIX + cacheKey.slice(0, 32);
  for (const name of readdirSync(cache))
    if (name.startsWith(PREFIX) && name !== own)
      rmSync(join(cache, name), { recursive: true, force: true, maxRetries: 3 });
  mkdirSync(join(cache, own), { recursive: true });
  return join(cache, own);
}

/** A file that is cut short, or that another run has removed, only costs the time to convert its batch. */
export function batchCacheIn(folder: string | undefined): BatchCache {
  if (!folder) return NO_CACHE;
  const pathOf = ({ kind, batch }: Job): string => join(folder, `${hash('sha1', JSON.stringify([kind, batch]))}.json`);
  return {
    get(job) {
      try {
        return JSON.parse(readFileSync(pathOf(job), 'utf8'));
      } catch {
        return undefined;
      }
    },
    set(job, converted) {
      const records = converted.records.map((record) => ('rows' in record ? { ...record, rows: null } : record));
      try {
        writeFileSync(pathOf(job), JSON.stringify({ ...converted, records }));
      } catch {}
    },
  };
}
