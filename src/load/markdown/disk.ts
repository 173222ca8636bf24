import { createHash } from 'node:crypto';
import {
  closeSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { EtlError, messageOf } from '../../support/errors.ts';
import { type FolderLedger, LEDGER_FOLDER } from './folder-ledger.ts';

/** A file's text in pieces, as often as it is asked for. */
export type Content = () => Iterable<string>;

/** The files of a site, by their paths within it. */
export interface Disk {
  /** Undefined where there is no such file. */
  fingerprint(file: string): string | undefined;
  write(file: string, content: Content): void;
  remove(file: string): void;
}

const CARRIAGE_RETURN = 13;

/** Leaves out carriage returns, since Git on Windows adds them, and that is no edit. */
export function fingerprintOf(content: Content): string {
  const sum = createHash('sha256');
  for (const text of content()) sum.update(text.replaceAll('\r', ''));
  return sum.digest('base64url');
}

export function realDisk(root: string): Disk {
  const buffer = Buffer.allocUnsafe(1 << 16);
  const partial = join(root, LEDGER_FOLDER, 'partial');
  const trying = <Result>(file: string, work: (path: string) => Result): Result => {
    try {
      return work(join(root, file));
    } catch (error) {
      throw new EtlError(
        `${join(root, file)} cannot be used (${messageOf(error)}): mend that, and run the same command again.`,
      );
    }
  };
  return {
    fingerprint: (file) =>
      trying(file, (path) => {
        if (!statSync(path, { throwIfNoEntry: false })) return undefined;
        const sum = createHash('sha256');
        withFile(path, 'r', (handle) => {
          for (let read = readSync(handle, buffer); read > 0; read = readSync(handle, buffer)) {
            const bytes = buffer.subarray(0, read);
            sum.update(bytes.includes(CARRIAGE_RETURN) ? bytes.filter((byte) => byte !== CARRIAGE_RETURN) : bytes);
          }
        });
        return sum.digest('base64url');
      }),
    // A file gets its name only when it is whole.
    write: (file, content) =>
      trying(file, (path) => {
        withFile(partial, 'w', (handle) => {
          for (const text of content()) writeFileSync(handle, text);
        });
        try {
          renameSync(partial, path);
        } catch {
          mkdirSync(dirname(path), { recursive: true });
          renameSync(partial, path);
        }
      }),
    remove: (file) =>
      trying(file, (path) => {
        rmSync(path, { force: true });
        try {
          for (let folder = dirname(file); folder !== '.'; folder = dirname(folder)) rmdirSync(join(root, folder));
        } catch {
          // A folder that still holds something ends the way up.
        }
      }),
  };
}

function withFile(path: string, flags: string, use: (handle: number) => void): void {
  const handle = openSync(path, flags);
  try {
    use(handle);
  } finally {
    closeSync(handle);
  }
}

/** Changes nothing, and answers as the real one would have. `ledger` is the dry run's copy. */
export function dryDisk(real: Disk, ledger: FolderLedger): Disk {
  ledger.db.exec('CREATE TEMP TABLE pretended (file TEXT PRIMARY KEY, fingerprint TEXT)');
  const pretend = ledger.query('INSERT OR REPLACE INTO pretended VALUES (?, ?)');
  return {
    fingerprint(file) {
      const row = ledger
        .query<{ fingerprint: string | null }>('SELECT fingerprint FROM pretended WHERE file = ?')
        .get(file);
      return row ? (row.fingerprint ?? undefined) : real.fingerprint(file);
    },
    write: (file, content) => void pretend.run(file, fingerprintOf(content)),
    remove: (file) => void pretend.run(file, null),
  };
}
