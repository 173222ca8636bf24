import type { Database } from 'better-sqlite3';
import { columnsOf, type StagedTable } from './tables.ts';

export type StagedValue = string | number | null;
export type InsertRow = (values: StagedValue[]) => void;

/** Fills the SQLite copy of WordPress's tables. Only values come from the file; every statement is made here. */
export class Stage {
  private readonly tables = new Map<string, StagedTable>();

  constructor(readonly db: Database) {}

  /** Makes an empty table, as a dump's `CREATE TABLE` would. */
  create(name: string, table: StagedTable): void {
    const columns = columnsOf(table).map((column) => `"${column.name}" ${column.definition}`);
    this.db.exec(`DROP TABLE IF EXISTS "${name}"; CREATE TABLE "${name}" (${columns}, PRIMARY KEY (${table.key}))`);
    this.tables.set(name, table);
  }

  /** A function that stores rows with the given columns. Columns that WordPress does not have are left out. */
  inserter(name: string, table: StagedTable, given: string[]): InsertRow {
    if (!this.tables.has(name)) this.create(name, table);
    const lowerCase = given.map((column) => column.toLowerCase());
    const taken = columnsOf(table)
      .map((column) => ({ name: column.name, at: lowerCase.indexOf(column.name.toLowerCase()) }))
      .filter((column) => column.at >= 0);
    // OR REPLACE also turns a NULL into the column's default.
    const statement = this.db.prepare(
      `INSERT OR REPLACE INTO "${name}" (${taken.map((column) => `"${column.name}"`)}) VALUES (${taken.map(() => '?')})`,
    );
    return (values) => statement.run(taken.map((column) => values[column.at] ?? null));
  }

  addIndexes(): void {
    for (const [name, { lookup }] of this.tables) {
      if (lookup) this.db.exec(`CREATE INDEX IF NOT EXISTS "${name}_by_${lookup}" ON "${name}" (${lookup})`);
    }
  }
}
