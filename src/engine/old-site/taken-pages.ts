import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { OldPage, OldPages, Seen } from '../../model/old-page.ts';
import { ScratchDatabase } from '../../support/scratch-database.ts';

const NAME = 'taken-pages.sqlite';

/** The pages that one run uses. They lie beside its index, so threads and workers see just the same. */
export class TakenPages extends ScratchDatabase implements OldPages {
  hasEffect = false;

  static create(scratch: string): TakenPages {
    return new TakenPages(
      join(scratch, NAME),
      `CREATE TABLE pages (id INTEGER PRIMARY KEY, html TEXT, reason TEXT, address TEXT);
      CREATE TABLE seen (id INTEGER PRIMARY KEY, seen TEXT)`,
    );
  }

  /** Undefined if the run uses none. */
  static open(scratch: string): TakenPages | undefined {
    return existsSync(join(scratch, NAME)) ? new TakenPages(join(scratch, NAME), undefined) : undefined;
  }

  add(id: number, { html, reason, address }: OldPage): void {
    this.hasEffect = true;
    this.run('INSERT INTO pages VALUES (?, ?, ?, ?)', id, html, reason, address);
  }

  addSeen(id: number, seen: Seen): void {
    this.hasEffect = true;
    this.run('INSERT INTO seen VALUES (?, ?)', id, JSON.stringify(seen));
  }

  seenOf(id: number): Seen | undefined {
    const seen = this.value<string>('SELECT seen FROM seen WHERE id = ?', id);
    return seen && JSON.parse(seen);
  }

  of(id: number): OldPage | undefined {
    return this.first('SELECT html, reason, address FROM pages WHERE id = ?', id);
  }
}
