import { copyFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Database } from 'better-sqlite3';
import type { View } from '../../model/old-page.ts';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { EtlError, messageOf } from '../../support/errors.ts';

const NAME = 'old-site.sqlite';
/** Later versions of wp-etl have to read this, since the site that it came from may be gone. */
const SCHEMA = `CREATE TABLE IF NOT EXISTS pages (
    id INTEGER PRIMARY KEY, home TEXT NOT NULL, guid TEXT NOT NULL, modified TEXT NOT NULL, address TEXT NOT NULL, html TEXT NOT NULL);
  CREATE TABLE IF NOT EXISTS views (
    id INTEGER PRIMARY KEY, home TEXT NOT NULL, guid TEXT NOT NULL, modified TEXT NOT NULL, view TEXT NOT NULL);
  CREATE TABLE IF NOT EXISTS sites (home TEXT PRIMARY KEY, is_wordpress INTEGER NOT NULL)`;

/** Which post something was kept of, and in which state. */
export interface Stamp {
  id: number;
  /** One of these two must be the post's, so that nothing of another site's post is used. */
  home: string;
  guid: string;
  /** The post's `post_modified` when its page was fetched. */
  modified: string;
}

export interface KeptPage extends Stamp {
  address: string;
  html: string;
}

const OF_POST = "id = :id AND (home = :home OR (guid = :guid AND guid <> ''))";

/** What runs have learnt from the old site. It lies beside the cache and not in it, since it cannot always be fetched again. */
export class KeptPages {
  private readonly db: Database;

  static existIn(out: string): boolean {
    return existsSync(keptPagesIn(out));
  }

  /** An earlier release kept only pages. */
  static haveViewsIn(out: string, scratch: string): boolean {
    const kept = new KeptPages(out, scratch);
    const hasAny = kept.db.prepare('SELECT 1 FROM views').get() !== undefined;
    kept.close();
    return hasAny;
  }

  /** With `copyIn`, changes go to a copy in that folder. */
  constructor(out: string, copyIn?: string) {
    const path = join(copyIn ?? out, NAME);
    try {
      if (copyIn) copyKeptPages(out, copyIn);
      this.db = openSqlite(path).exec(SCHEMA);
    } catch (error) {
      throw new EtlError(
        `The old site's pages in ${keptPagesIn(out)} cannot be read (${messageOf(error)}): restore the file, or delete it and run with --old-site.`,
      );
    }
  }

  get({ id, home, guid }: Stamp): KeptPage | undefined {
    return this.db.prepare<object, KeptPage>(`SELECT * FROM pages WHERE ${OF_POST}`).get({ id, home, guid });
  }

  viewOf({ id, home, guid, modified }: Stamp): (View & { isCurrent: boolean }) | undefined {
    const query = `SELECT view, modified FROM views WHERE ${OF_POST}`;
    const row = this.db.prepare<object, { view: string; modified: string }>(query).get({ id, home, guid });
    const view: View | undefined = row && JSON.parse(row.view);
    return view && { ...view, isCurrent: row?.modified === modified && view.shows !== 'unknown' };
  }

  setView({ id, home, guid, modified }: Stamp, view: View): void {
    this.db.prepare('REPLACE INTO views VALUES (?, ?, ?, ?, ?)').run(id, home, guid, modified, JSON.stringify(view));
  }

  /** Keeps what `work` changes only if it ends well. */
  async wholly(work: () => Promise<void>): Promise<void> {
    this.db.exec('BEGIN');
    await work();
    this.db.exec('COMMIT');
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

export function copyKeptPages(from: string, to: string): void {
  if (KeptPages.existIn(from)) copyFileSync(keptPagesIn(from), keptPagesIn(to));
}

function keptPagesIn(out: string): string {
  return join(out, NAME);
}
