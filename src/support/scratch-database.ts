import type { Database, Statement } from 'better-sqlite3';
import { keptIn, runsBySize } from './collections.ts';
import { openSqlite } from './connections/open-sqlite.ts';
import { SMALL_CACHE } from './connections/sqlite.ts';

/**
 * Opens a working file, which is made anew by every run, so nothing is spent on surviving a crash. Without a schema, it opens
 * a finished one for reading.
 */
export function openScratch(path: string, schema: string | undefined): Database {
  const db = openSqlite(path, { readonly: schema === undefined }).unsafeMode();
  const setUp = schema === undefined ? '' : 'PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;';
  // Within a transaction, no statement has to take the file's lock.
  return db.exec(`${SMALL_CACHE} ${setUp} BEGIN; ${schema ?? ''}`);
}

/** A working file that keeps memory flat, with its statements. */
export class ScratchDatabase {
  protected readonly db: Database;
  private readonly statements = new Map<string, Statement>();
  private readonly plucking = new Map<string, Statement>();
  private readonly prepare = (sql: string): Statement => this.db.prepare(sql);
  private readonly preparePlucking = (sql: string): Statement => this.db.prepare(sql).pluck();

  constructor(path: string, schema: string | undefined) {
    this.db = openScratch(path, schema);
  }

  /** Lets other threads read the file. */
  share(): void {
    this.db.exec('COMMIT; BEGIN');
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.prepared(sql).all(...values) as Row[];
  }

  /** Each row as a list of its values, which is several times quicker to get. */
  lists<Row extends unknown[]>(sql: string, ...values: unknown[]): Row[] {
    return this.prepared(sql)
      .raw()
      .all(...values) as Row[];
  }

  /**
   * Gives the function that runs `select` with a condition. It selects each row as one JSON text, since parsing a page of
   * those takes half as long as having the driver hand over each value. With `mostCharacters`, it leaves out the rows
   * that would take it past that.
   */
  selecting<Selected, Row>(
    select: string,
    make: (selected: Selected) => Row,
    mostCharacters?: number,
  ): (condition: string, ...values: unknown[]) => Row[] {
    const statements = new Map<string, Statement>();
    const prepare = (condition: string): Statement => this.preparePlucking(`${select} WHERE ${condition}`);
    return (condition, ...values) => {
      const statement = keptIn(statements, condition, prepare) as Statement<unknown[], string>;
      const [texts = []] = mostCharacters
        ? runsBySize(statement.iterate(...values), (text) => text.length, mostCharacters)
        : [statement.all(...values)];
      return JSON.parse(`[${texts}]`).map(make);
    };
  }

  first<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.prepared(sql).get(...values) as Row | undefined;
  }

  /** The first column of the first row. */
  value<Value>(sql: string, ...values: unknown[]): Value | undefined {
    return keptIn(this.plucking, sql, this.preparePlucking).get(...values) as Value | undefined;
  }

  /** Returns the number of rows changed. */
  run(sql: string, ...values: unknown[]): number {
    return this.prepared(sql).run(...values).changes;
  }

  /** The rows of a table that meet a condition, in the order in which they were added. They may be changed meanwhile. */
  *pages<Row>(table: string, condition = 'TRUE', ...values: unknown[]): Iterable<Row[]> {
    const query = `SELECT rowid AS place, * FROM ${table} WHERE rowid > ? AND ${condition} ORDER BY rowid LIMIT 200`;
    type Placed = Row & { place: number };
    for (
      let rows = this.all<Placed>(query, 0, ...values);
      rows.length > 0;
      rows = this.all(query, rows.at(-1)?.place, ...values)
    )
      yield rows;
  }

  close(): void {
    this.db.close();
  }

  private prepared(sql: string): Statement {
    return keptIn(this.statements, sql, this.prepare);
  }
}
