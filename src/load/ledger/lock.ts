import { existsSync, realpathSync, rmSync, statSync } from 'node:fs';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { codeOf, EtlError } from '../../support/errors.ts';

/**
 * Takes the operating system's lock on a file beside the target, and returns the function that frees it.
 * The system frees it too when the process dies, so a file left behind never blocks.
 */
export function lockTarget(target: string, label = target): () => void {
  const path = `${existsSync(target) ? realpathSync(target) : target}.etl-lock`;
  for (;;) {
    const lock = openSqlite(path, { timeout: 0 });
    const opened = statSync(path, { throwIfNoEntry: false })?.ino;
    try {
      lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    } catch (error) {
      lock.close();
      if (codeOf(error) !== 'SQLITE_BUSY') throw error;
      throw new EtlError(`Another run is already writing to ${label}: wait for it to end, or stop it.`);
    }
    // A run that ended just now may have removed the file that this one opened.
    if (opened !== undefined && opened === statSync(path, { throwIfNoEntry: false })?.ino) {
      return () => {
        if (process.platform !== 'win32') rmSync(path, { force: true });
        lock.close();
      };
    }
    lock.close();
  }
}
