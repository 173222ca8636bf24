import type { Database } from 'better-sqlite3';
import type { Cause, Notice } from '../../../model/notices.ts';
import type { TableLayout } from '../../../model/reader.ts';
import type { WholeCopy } from '../../reader/connection.ts';
import { columnsOf, STAGED_TABLES } from './tables.ts';
import { WholeTables } from './whole-tables.ts';

export type StagedValue = string | number | null;
export type InsertRow = (values: StagedValue[]) => void;

/** Reads one kind of file into the stage. */
export interface Stager {
  read(chunks: AsyncIterable<Buffer>, file: string): Promise<void>;
  finish(): void;
}

/** What reading the files showed. It is kept with the copy, so that every run reports the same. */
interface Findings {
  notices: Notice[];
  latin1Tables: string[];
  passedOver: [table: string, rows: number][];
  wholeCopies: [table: string, copy: WholeCopy][];
}

export function readFindings(db: Database): Findings {
  return JSON.parse(db.prepare<[], string>('SELECT json FROM etl_findings').pluck().get() ?? '');
}

/** Fills the SQLite copy of WordPress's tables. Only values come from the file; every statement is made here. */
export class Stage {
  private readonly tables = new Map<string, TableLayout>();

  private readonly findings: Findings = { notices: [], latin1Tables: [], passedOver: [], wholeCopies: [] };

  readonly whole: WholeTables;

  constructor(readonly db: Database) {
    this.whole = new WholeTables(db);
  }

  has(name: string): boolean {
    return this.tables.has(name);
  }

  note(cause: Cause, detail: string, count = 1): void {
    const known = this.findings.notices.find((notice) => notice.cause === cause && notice.detail === detail);
    if (known) known.count = (known.count ?? 0) + count;
    else this.findings.notices.push({ cause, detail, count });
  }

  markLatin1(name: string): void {
    this.findings.latin1Tables.push(name);
  }

  notePassedOver(name: string, rows: number): void {
    this.findings.passedOver.push([name, rows]);
  }

  /** In every table, or only in columns of these names. Returns the number of values changed. */
  replaceText(from: string, to: string, only?: string[]): number {
    const own = [...this.tables].flatMap(([table, layout]) =>
      columnsOf(layout).map(({ name }) => [`"${table}"`, `"${name}"`]),
    );
    let changed = 0;
    for (const [table, column] of [...own, ...this.whole.textColumns()]) {
      if (only && !only.some((name) => `"${name}"` === column)) continue;
      const update = `UPDATE OR REPLACE ${table} SET ${column} = replace(${column}, @from, @to) WHERE instr(${column}, @from)`;
      changed += this.db.prepare(update).run({ from, to }).changes;
    }
    return changed;
  }

  /** Makes an empty table, as a dump's `CREATE TABLE` would. */
  create(name: string, table: TableLayout): void {
    const columns = columnsOf(table).map((column) => `"${column.name}" ${column.definition}`);
    this.db.exec(`DROP TABLE IF EXISTS "${name}"; CREATE TABLE "${name}" (${columns}, PRIMARY KEY (${table.key}))`);
    this.tables.set(name, table);
  }

  /** A function that stores rows with the given columns. Columns that WordPress does not have are left out. */
  inserter(name: string, table: TableLayout, given: string[]): InsertRow {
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

  finish(): void {
    // A dump that was cut short lacks its last tables altogether.
    const isCut = this.findings.notices.some((notice) => notice.cause === 'truncated-source');
    for (const name of isCut
      ? [...this.tables.keys()].filter((name) => this.tables.get(name) === STAGED_TABLES.posts)
      : []) {
      for (const suffix of ['options', 'postmeta', 'terms', 'term_taxonomy', 'term_relationships'] as const) {
        if (!this.has(name.replace(/posts$/, suffix)))
          this.create(name.replace(/posts$/, suffix), STAGED_TABLES[suffix]);
      }
    }
    this.whole.finish();
    this.findings.wholeCopies = [...this.whole.copies];
    this.db
      .exec('CREATE TABLE etl_findings (json TEXT)')
      .prepare('INSERT INTO etl_findings VALUES (?)')
      .run(JSON.stringify(this.findings));
    for (const [name, { lookup }] of this.tables) {
      if (lookup) this.db.exec(`CREATE INDEX IF NOT EXISTS "${name}_by_${lookup}" ON "${name}" (${lookup})`);
    }
  }
}
