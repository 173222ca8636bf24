import { join } from 'node:path';
import { isPlainPath } from '../../load/files/safety.ts';
import type { FileStore } from '../../load/files/stores/file-store.ts';
import { readablePath, splitAddress } from '../../model/address.ts';
import type { Notice } from '../../model/notices.ts';
import { percentDecode } from '../../support/percent-decode.ts';
import { ScratchDatabase } from '../../support/scratch-database.ts';
import type { Findings } from './findings.ts';

export const NO_PAGE = 'leads to no page';
const NO_FILE = 'leads to no file';

export interface AddressParts {
  /** Follows an address to where it stops. */
  trace(address: string): { end: 'page' | 'gone' | 'nothing' | 'loop'; address: string };
  uploadsUrl: string;
  /** Undefined where files are not checked. */
  files: FileStore | undefined;
  /** Whether a file's own check has spoken of it. */
  isWanted(file: string): boolean;
  /** Whether an address was none of the old site's pages: one beside its folder, in its dashboard, or a list. */
  isBeyond(address: string): boolean;
}

/** Gathers links while records are compared. They are followed afterwards, when it is known which pages are missing. */
export class Addresses {
  private readonly db: ScratchDatabase;

  constructor(scratch: string) {
    this.db = new ScratchDatabase(
      join(scratch, 'addresses.sqlite'),
      `CREATE TABLE links (subject TEXT, address TEXT, may_lack_file INTEGER, UNIQUE (subject, address));
      CREATE TABLE missing (path TEXT PRIMARY KEY, subject TEXT, why TEXT); CREATE TABLE broken (address TEXT PRIMARY KEY)`,
    );
  }

  /** Learns what was broken on the old site already. */
  readonly warn = ({ cause, detail }: Notice): void => {
    if (cause === 'broken-link' || cause === 'theme-file')
      this.db.run('INSERT OR IGNORE INTO broken VALUES (?)', detail);
  };

  addLinks(subject: string, links: string[], mayLackFile = false): void {
    for (const link of links)
      this.db.run('INSERT OR IGNORE INTO links VALUES (?, ?, ?)', subject, link, Number(mayLackFile));
  }

  addMissingPage(path: string, subject: string, why = 'is not in the target'): void {
    this.db.run('INSERT OR IGNORE INTO missing VALUES (?, ?, ?)', path, subject, why);
  }

  async checkLinks(parts: AddressParts, findings: Findings): Promise<void> {
    for (const rows of this.db.pages<{ subject: string; address: string; may_lack_file: number }>('links')) {
      for (const { subject, address, may_lack_file } of rows) {
        const problem = await this.problemOf(address, parts);

        const isExpected = problem === NO_PAGE ? parts.isBeyond(address) : problem === NO_FILE && may_lack_file;
        if (problem && (isExpected || this.wasBroken(address))) findings.excuse('links');
        else findings.add('links', 'dead-link', subject, problem ? [`its link to ${address} ${problem}`] : []);
      }
    }
  }

  /** What is wrong with where an address leads, if anything. */
  async problemOf(start: string, { trace, uploadsUrl, files, isWanted }: AddressParts): Promise<string | undefined> {
    const { end, address } = trace(start);
    const { path } = splitAddress(address);
    if (end === 'loop') return 'leads in a circle';
    if (end === 'nothing') return NO_PAGE;
    if (path.startsWith(`${uploadsUrl}/`)) {
      const file = percentDecode(path.slice(uploadsUrl.length + 1));
      return !files || isWanted(file) || (isPlainPath(file) && (await files.has(file))) ? undefined : NO_FILE;
    }
    const missing = this.db.first<{ subject: string; why: string }>(
      'SELECT subject, why FROM missing WHERE path = ?',
      readablePath(path),
    );
    return missing && `leads to ${missing.subject}, which ${missing.why}`;
  }

  close(): void {
    this.db.close();
  }

  /** Markdown and brackets cut an address short of how it was written. */
  private wasBroken(address: string): boolean {
    return Boolean(
      this.db.first('SELECT 1 FROM broken WHERE address >= ? AND address <= ?', address, `${address}\uFFFF`),
    );
  }
}
