import type { Kind } from '../../model/source-table.ts';
import type { Change } from '../../model/target.ts';
import { pack, unpack } from '../../support/packing.ts';
import { ScratchDatabase } from '../../support/scratch-database.ts';

export interface Held {
  change: Change;
  reason: string;
}

/** The records that cannot be written until another is. On disk, since that may be all of a kind. */
export class Postponed {
  private readonly db: ScratchDatabase;

  constructor(path: string) {
    this.db = new ScratchDatabase(
      path,
      'CREATE TABLE held (id INTEGER PRIMARY KEY AUTOINCREMENT, kind TEXT, held BLOB)',
    );
  }

  get size(): number {
    return this.db.first<{ size: number }>('SELECT count(*) AS size FROM held')?.size ?? 0;
  }

  add(kind: Kind, { change, reason }: Held): void {
    this.db.run('INSERT INTO held (kind, held) VALUES (?, ?)', kind, pack({ change, reason }));
  }

  *peek(kind: Kind): Iterable<Held[]> {
    for (const rows of this.db.pages<{ held: Uint8Array }>('held', 'kind = ?', kind))
      yield rows.map((row) => unpack<Held>(row.held));
  }

  /** Hands over those of a kind that are there now. Any that are added meanwhile stay. */
  *take(kind: Kind): Iterable<Held[]> {
    const last = this.db.first<{ id: number }>('SELECT max(id) AS id FROM held')?.id;
    for (const rows of this.db.pages<{ id: number; held: Uint8Array }>('held', 'kind = ? AND id <= ?', kind, last)) {
      for (const { id } of rows) this.db.run('DELETE FROM held WHERE id = ?', id);
      yield rows.map((row) => unpack<Held>(row.held));
    }
  }

  close(): void {
    this.db.close();
  }
}
