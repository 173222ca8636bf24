import { EtlError } from '../model/errors.ts';
import type { Target } from '../model/target.ts';
import type { Run } from './database-target.ts';
import { openSqlite, openSqliteForDryRun } from './sqlite/open-sqlite.ts';

export function openTarget(target: string, run: Run, dryRun: boolean): Promise<Target> {
  return dryRun ? openSqliteForDryRun(target) : openSqlite(target, run);
}

/** Refuses a target of the wrong kind before any time goes into the source. */
export function checkTarget(target: string): void {
  const scheme = /^([a-z][\w+]+):\/\//i.exec(target)?.[1];
  if (scheme) throw new EtlError(`A ${scheme}:// target is not supported: give --target the path of a SQLite file.`);
}
