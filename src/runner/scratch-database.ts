import Database, { type Statement } from 'better-sqlite3';

/** A working file that keeps memory flat. It is made anew by every run, so nothing is spent on surviving a crash. */
export class ScratchDatabase {
  protected readonly db: Database.Database;
  private readonly statements = new Map<string, Statement>();

  constructor(path: string, schema: string) {
    this.db = new Database(path).unsafeMode();
    this.db.exec(`PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN; ${schema}`);
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.prepared(sql).all(...values) as Row[];
  }

  first<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.prepared(sql).get(...values) as Row | undefined;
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
    const statement = this.statements.get(sql) ?? this.db.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}
