import { batchesOf } from '../../extract/site-index/ranges.ts';
import type { Batch } from '../../model/site-index.ts';
import type { Kind } from '../../model/source-table.ts';
import type { Change } from '../../model/target.ts';
import { pack, unpack } from '../../support/packing.ts';
import { ScratchDatabase } from '../../support/scratch-database.ts';

export interface Held {
  change: Change;
  reason: string;
}

const BATCH_SIZE = 200;
const IN_BATCH = 'kind = ? AND id BETWEEN ? AND ?';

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
    for (const batch of this.batches(kind)) yield this.read(kind, batch);
  }

  /** Hands over those of a kind that are there now. Any that are added meanwhile stay. */
  *take(kind: Kind): Iterable<Held[]> {
    for (const batch of this.batches(kind)) {
      const held = this.read(kind, batch);
      this.db.run(`DELETE FROM held WHERE ${IN_BATCH}`, kind, batch.from, batch.to);
      yield held;
    }
  }

  close(): void {
    this.db.close();
  }

  private batches(kind: Kind): Iterable<Batch> {
    const last = this.db.value<number>('SELECT max(id) FROM held') ?? 0;
    const select = `SELECT id, length(held) FROM held WHERE kind = '${kind}' AND`;
    return batchesOf(this.db, select, BATCH_SIZE, { by: 'id', from: 0, to: last });
  }

  private read(kind: Kind, { from, to }: Batch): Held[] {
    const rows = this.db.lists<[Uint8Array]>(`SELECT held FROM held WHERE ${IN_BATCH} ORDER BY id`, kind, from, to);
    return rows.map(([held]) => unpack<Held>(held));
  }
}
