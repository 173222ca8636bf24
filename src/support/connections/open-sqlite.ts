import { createRequire } from 'node:module';
import type Driver from 'better-sqlite3';
import { codeOf, EtlError } from '../errors.ts';

/**
 * better-sqlite3 13 ships its binaries, but crashes a Node without Node-API 10, which came with 22.14. Version 12 runs on
 * those too, with a binary that its install script has to fetch or compile.
 */
const PACKAGES = Number(process.versions.napi) >= 10 ? ['better-sqlite3-13', 'better-sqlite3'] : ['better-sqlite3'];

let driver: typeof Driver | undefined;

/** The only way to a SQLite file, since two copies of SQLite in one process do not see each other's locks. */
export function openSqlite(path: string, options?: Driver.Options): Driver.Database {
  driver ??= loadDriver();
  return new driver(path, options);
}

function loadDriver(): typeof Driver {
  let cause: unknown;
  for (const name of PACKAGES) {
    try {
      const candidate: typeof Driver = createRequire(import.meta.url)(name);
      // The binary is loaded with the first database.
      new candidate(':memory:').close();
      return candidate;
    } catch (error) {
      cause = error;
    }
  }
  // npm leaves out an optional package whose install script fails, and then there is nothing to rebuild.
  const command =
    codeOf(cause) === 'MODULE_NOT_FOUND'
      ? 'npm install --include=optional --ignore-scripts=false --foreground-scripts'
      : 'npm rebuild better-sqlite3 --ignore-scripts=false';
  throw new EtlError(`SQLite's binary for Node ${process.versions.node} is not installed: run ${command}`, { cause });
}
