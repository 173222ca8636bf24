import type { Kind } from '../../../model/source-table.ts';
import { ScratchDatabase } from '../../../support/scratch-database.ts';
import type { LedgerEntry } from '../ledger/tables.ts';

const SCHEMA = `
  CREATE TABLE marked (kind TEXT, source_id TEXT, "table" TEXT, id TEXT, entry TEXT, kept TEXT, UNIQUE (kind, source_id));
  CREATE INDEX marked_by_row ON marked ("table", id);
  CREATE TABLE edges ("table" TEXT, id TEXT, from_table TEXT, from_id TEXT, via TEXT, can_let_go INTEGER, entry TEXT);
  CREATE INDEX edges_by_row ON edges ("table", id);
  CREATE INDEX edges_by_origin ON edges (from_table, from_id)`;

const FROM_MARKED = 'SELECT 1 FROM marked origin WHERE origin."table" = from_table AND origin.id = from_id';
const TO_GOING = 'SELECT 1 FROM marked WHERE marked."table" = edges."table" AND marked.id = edges.id AND kept IS NULL';

/** One row's reference to a marked row. `from` is null for a table that no run writes. */
export interface Edge {
  table: string;
  id: string;
  from: { table: string; id: string } | null;
  via: string;
  canLetGo: boolean;
}

/** The rows that are to go, what refers to them, and which of them therefore stay. */
export class RemovalPlan {
  private readonly db: ScratchDatabase;

  constructor(path: string) {
    this.db = new ScratchDatabase(path, SCHEMA);
  }

  get isEmpty(): boolean {
    return !this.db.first('SELECT 1 FROM marked');
  }

  mark(entries: LedgerEntry[]): void {
    for (const entry of entries) {
      const { kind, source_id, target_table, target_id } = entry;
      this.db.run(
        'INSERT OR IGNORE INTO marked VALUES (?, ?, ?, ?, ?, NULL)',
        kind,
        source_id,
        target_table,
        target_id,
        JSON.stringify(entry),
      );
    }
  }

  has(kind: Kind, sourceId: string | null): boolean {
    return Boolean(this.db.first('SELECT 1 FROM marked WHERE kind = ? AND source_id = ?', kind, sourceId));
  }

  isGoing({ kind, source_id }: LedgerEntry): boolean {
    return Boolean(
      this.db.first('SELECT 1 FROM marked WHERE kind = ? AND source_id = ? AND kept IS NULL', kind, source_id),
    );
  }

  unmark(entries: LedgerEntry[]): void {
    for (const { kind, source_id } of entries)
      this.db.run('DELETE FROM marked WHERE kind = ? AND source_id = ?', kind, source_id);
  }

  /** Forgets what held the rows, so that they can be judged anew. */
  reset(): void {
    this.db.run('UPDATE marked SET kept = NULL');
    this.db.run('DELETE FROM edges');
  }

  keep({ target_table, target_id }: Pick<LedgerEntry, 'target_table' | 'target_id'>, reason: string): void {
    this.db.run(
      'UPDATE marked SET kept = ? WHERE "table" = ? AND id = ? AND kept IS NULL',
      reason,
      target_table,
      target_id,
    );
  }

  addEdge({ table, id, from, via, canLetGo }: Edge): void {
    this.db.run(
      'INSERT INTO edges VALUES (?, ?, ?, ?, ?, ?, NULL)',
      table,
      id,
      from?.table ?? null,
      from?.id ?? null,
      via,
      Number(canLetGo),
    );
  }

  /** Whether a row that is not marked refers to one that is, and could let go of it. */
  mayLetGo({ target_table, target_id }: LedgerEntry): boolean {
    return Boolean(
      this.db.first(
        `SELECT 1 FROM edges WHERE from_table = ? AND from_id = ? AND can_let_go AND NOT EXISTS (${FROM_MARKED})`,
        target_table,
        target_id,
      ),
    );
  }

  /** Says that a referring row is a run's own and unedited. */
  vouchFor(entry: LedgerEntry): void {
    this.db.run(
      'UPDATE edges SET entry = ? WHERE from_table = ? AND from_id = ? AND can_let_go',
      JSON.stringify(entry),
      entry.target_table,
      entry.target_id,
    );
  }

  /** A row stays if any other row that stays must go on referring to it. */
  keepWhatIsHeld(): void {
    const holder = `SELECT via FROM edges WHERE edges."table" = marked."table" AND edges.id = marked.id
      AND edges.entry IS NULL AND NOT EXISTS (${FROM_MARKED} AND origin.kept IS NULL)`;
    while (
      this.db.run(
        `UPDATE marked SET kept = 'a row that stays refers to it in ' || (${holder}) WHERE kept IS NULL AND EXISTS (${holder})`,
      )
    );
  }

  keepCommentsOfKeptPosts(): void {
    this.db.run(`UPDATE marked SET kept = 'its post stays' WHERE kept IS NULL AND kind = 'comment'
      AND entry ->> 'owner' IN (SELECT source_id FROM marked WHERE kind = 'post' AND kept NOT NULL)`);
  }

  *keptEntries(kind: Kind): Iterable<LedgerEntry[]> {
    for (const rows of this.db.pages<{ entry: string }>('marked', 'kept NOT NULL AND +kind = ?', kind))
      yield rows.map((row) => JSON.parse(row.entry));
  }

  /** A page at a time: all that are marked, or those of a kind that go. */
  *entries(goingOf?: Kind): Iterable<LedgerEntry[]> {
    const pages = goingOf
      ? this.db.pages<{ entry: string }>('marked', 'kept IS NULL AND +kind = ?', goingOf)
      : this.db.pages<{ entry: string }>('marked');
    for (const rows of pages) yield rows.map((row) => JSON.parse(row.entry));
  }

  /** The references to rows that go, each with the entry of its row if that stays. */
  *edgesToGoing(): Iterable<{ id: string; via: string; stays: LedgerEntry | null }[]> {
    for (const rows of this.db.pages<{ id: string; via: string; entry: string | null }>(
      'edges',
      `can_let_go AND EXISTS (${TO_GOING})`,
    ))
      yield rows.map(({ id, via, entry }) => ({ id, via, stays: entry ? JSON.parse(entry) : null }));
  }

  *kept(): Iterable<{ kind: Kind; source_id: string; kept: string }> {
    for (const rows of this.db.pages<{ kind: Kind; source_id: string; kept: string }>('marked', 'kept NOT NULL'))
      yield* rows;
  }

  /** How many rows of each table go. */
  going(): Record<string, number> {
    const rows = this.db.all<{ table: string; count: number }>(
      'SELECT "table", count(*) AS count FROM marked WHERE kept IS NULL GROUP BY 1',
    );
    return Object.fromEntries(rows.map(({ table, count }) => [table, count]));
  }

  close(): void {
    this.db.close();
  }
}
