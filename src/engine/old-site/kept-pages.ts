import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { EtlError, messageOf } from '../../support/errors.ts';

const NAME = 'old-site.sqlite';
/** Later versions of wp-etl have to read this, since the site that it came from may be gone. */
const SCHEMA = `CREATE TABLE IF NOT EXISTS pages (
    id INTEGER PRIMARY KEY, home TEXT NOT NULL, guid TEXT NOT NULL, modified TEXT NOT NULL, address TEXT NOT NULL, html TEXT NOT NULL);
  CREATE TABLE IF NOT EXISTS sites (home TEXT PRIMARY KEY, is_wordpress INTEGER NOT NULL)`;

export interface KeptPage {
  id: number;
  /** One of these two must be the post's, so that no other site's post gets the page. */
  home: string;
  guid: string;
  /** The post's `post_modified` when the page was fetched. */
  modified: string;
  address: string;
  html: string;
}

/** The pages that runs have fetched. They lie beside the cache and not in it, since they cannot always be fetched again. */
export class KeptPages {
  private readonly db: Database;

  static existIn(out: string): boolean {
    return existsSync(keptPagesIn(out));
  }

  /** With `copyIn`, changes go to a copy in that folder. */
  constructor(out: string, copyIn?: string) {
    const path = join(copyIn ?? out, NAME);
    try {
      if (copyIn && KeptPages.existIn(out)) copyFileSync(keptPagesIn(out), path);
      this.db = openSqlite(path).exec(SCHEMA);
    } catch (error) {
      throw new EtlError(
        `The old site's pages in ${keptPagesIn(out)} cannot be read (${messageOf(error)}): restore the file, or delete it and run with --old-site.`,
      );
    }
  }

  idsIn({ from, to }: { from: number; to: number }): Set<number> {
    return new Set(
      this.db.prepare<number[], number>('SELECT id FROM pages WHERE id BETWEEN ? AND ?').pluck().all(from, to),
    );
  }

  get(id: number): KeptPage | undefined {
    return this.db.prepare<number, KeptPage>('SELECT * FROM pages WHERE id = ?').get(id);
  }

  set(page: KeptPage): void {
    this.db.prepare('REPLACE INTO pages VALUES (:id, :home, :guid, :modified, :address, :html)').run(page);
  }

  delete(id: number): void {
    this.db.prepare('DELETE FROM pages WHERE id = ?').run(id);
  }

  /** Whether the site's front page had WordPress's marks. Undefined if it has never answered. */
  wasWordPress(): boolean | undefined {
    const value = this.db.prepare('SELECT max(is_wordpress) FROM sites').pluck().get();
    return value === null ? undefined : Boolean(value);
  }

  noteAnswer(home: string, isWordPress: boolean): void {
    this.db.prepare('REPLACE INTO sites VALUES (?, ?)').run(home, Number(isWordPress));
  }

  close(): void {
    this.db.close();
  }
}

export function keptPagesIn(out: string): string {
  return join(out, NAME);
}
