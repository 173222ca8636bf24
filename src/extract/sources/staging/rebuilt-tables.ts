import { hash } from 'node:crypto';
import type { Database, Statement } from 'better-sqlite3';
import { inventedId } from '../../../model/ids.ts';
import type { TableName, WordPressTables } from '../../../model/wordpress.ts';
import { keptIn } from '../../../support/collections.ts';
import { asId } from '../../../support/json.ts';
import type { InsertRow, Stage, StagedValue } from './stage.ts';
import { STAGED_TABLES } from './tables.ts';

// biome-ignore format: a list of names reads best as one paragraph
const TABLES = [
  'options', 'posts', 'postmeta', 'users', 'usermeta', 'terms', 'term_taxonomy', 'term_relationships', 'termmeta',
  'comments', 'commentmeta',
] as const;

const META_OWNERS = {
  postmeta: 'post_id',
  termmeta: 'term_id',
  commentmeta: 'comment_id',
  usermeta: 'user_id',
} as const;
const LONGEST_KEY = 200;
const ID_COLUMNS = { posts: 'ID', users: 'ID', terms: 'term_id', comments: 'comment_ID' } as const;

/** The `wp_` tables that an export or the REST API's items are turned back into. */
export class RebuiltTables {
  readonly db: Database;
  private readonly inserters = new Map<string, InsertRow>();
  private readonly addSeen: Statement<[key: string, file: string, text: string]>;
  private readonly findSeen: Statement<[key: string], [file: string, text: string]>;
  private readonly isTaken: Record<string, (id: number) => boolean> = {};

  constructor(private readonly stage: Stage) {
    this.db = stage.db;
    for (const table of TABLES) stage.create(`wp_${table}`, STAGED_TABLES[table]);
    this.db.exec(
      'CREATE TEMP TABLE seen_items (key TEXT, file TEXT, text TEXT, PRIMARY KEY (key, file, text)) WITHOUT ROWID',
    );
    this.addSeen = this.db.prepare('INSERT OR IGNORE INTO seen_items VALUES (?, ?, ?)');
    this.findSeen = this.db
      .prepare<[string], [string, string]>('SELECT file, text FROM seen_items WHERE key = ?')
      .raw();
    for (const [table, column] of Object.entries(ID_COLUMNS)) {
      const statement = this.db.prepare(`SELECT 1 FROM wp_${table} WHERE ${column} = ?`);
      this.isTaken[table] = (id) => statement.get(id) !== undefined;
    }
  }

  /** Each table must always be given the same columns. */
  insert<T extends TableName>(table: T, row: Partial<WordPressTables[T]>): void {
    this.inserterFor(table, () => Object.keys(row))(Object.values(row) as StagedValue[]);
  }

  insertMeta(table: keyof typeof META_OWNERS, ownerId: number, pairs: [key: string, value: string][]): void {
    const insert = this.inserterFor(table, () => [META_OWNERS[table], 'meta_key', 'meta_value']);
    for (const [key, value] of pairs) insert([ownerId, key, value]);
  }

  /** Exports that were made by author or by month overlap. `key` is equal for two versions of one item. */
  isNewItem(key: string, file: string, text: string): boolean {
    const digest = key.length > LONGEST_KEY ? hash('sha1', key) : key;
    const seen = this.findSeen.all(digest);
    this.addSeen.run(digest, file, text);
    // Within one file nothing was edited, so two items that differ are two, whatever their ids.
    return seen.length === 0 || (seen.some((one) => one[0] === file) && !seen.some((one) => one[1] === text));
  }

  /** The stated id if it is usable, or else one that follows from `identity`, so that every run gives the same. */
  idFor(table: keyof typeof ID_COLUMNS, stated: string, identity: string): number {
    const id = asId(stated);
    const isTaken = (one: number): boolean => this.isTaken[table]?.(one) === true;
    return id === null || isTaken(id) ? inventedId(identity, isTaken) : id;
  }

  /** Visits the rows of a table in pages, since the connection cannot write while a cursor is open. */
  forEach<Row>(table: string, visit: (row: Row) => void): void {
    const page = this.db.prepare<[number], Row & { position: number }>(
      `SELECT rowid AS position, * FROM ${table} WHERE rowid > ? ORDER BY rowid LIMIT 1000`,
    );
    for (let rows = page.all(0); rows.length > 0; rows = page.all(rows.at(-1)?.position ?? 0)) rows.forEach(visit);
  }

  private inserterFor(table: TableName, columns: () => string[]): InsertRow {
    return keptIn(this.inserters, table, () => this.stage.inserter(`wp_${table}`, STAGED_TABLES[table], columns()));
  }
}
