import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Database, Statement } from 'better-sqlite3';
import type { StoredFile } from '../../model/files.ts';
import type { Kind } from '../../model/source-table.ts';
import { type Change, type SharedRun, type Target, WITHDRAWN, type WrittenRecord } from '../../model/target.ts';
import { openSqlite } from '../../support/connections/open-sqlite.ts';
import { LARGE_CACHE } from '../../support/connections/sqlite.ts';
import { EtlError } from '../../support/errors.ts';
import { addressesOf, pathOf, withAddresses } from '../ledger/addresses.ts';
import type { RecordedFile } from '../ledger/reversible.ts';
import type { RunEntry } from '../ledger/runs.ts';

export const LEDGER_FOLDER = '.wp-etl';

/** A ledger of version N has had the first N. A released step is never edited. */
const STEPS = [
  `CREATE TABLE runs (id TEXT PRIMARY KEY, site TEXT, source_kind TEXT, started_at TEXT, finished_at TEXT);
  CREATE TABLE records (kind TEXT, source_id TEXT, checksum TEXT, origin TEXT, owner TEXT, addresses TEXT, data TEXT,
    run_id TEXT, first_run_id TEXT, PRIMARY KEY (kind, source_id)) WITHOUT ROWID;
  CREATE TABLE documents (key TEXT PRIMARY KEY, file TEXT, role TEXT, post TEXT, fingerprint TEXT, pending TEXT, first_run_id TEXT);
  CREATE INDEX documents_by_post ON documents (post);
  CREATE TABLE files (file TEXT PRIMARY KEY, bytes INTEGER, checksum TEXT, version TEXT, first_run_id TEXT)`,
  'CREATE TABLE unshown_media (source_id TEXT PRIMARY KEY) WITHOUT ROWID',
  'ALTER TABLE runs ADD used_old_site INTEGER',
];

export interface Entry {
  kind: Kind;
  source_id: string;
  /** Empty while its file is being written, so that the next run writes it again after a kill. */
  checksum: string;
  origin: 'created' | 'omitted';
  owner: string | null;
  addresses: string | null;
  /** JSON: what the data files and the redirect commands need of the record. */
  data: string | null;
  run_id: string;
  first_run_id: string;
}

const AMONG = 'IN (SELECT value FROM json_each(?))';

export function ledgerPathIn(root: string): string {
  return join(root, LEDGER_FOLDER, 'ledger.sqlite');
}

/** Says which record became which file of a Markdown site. It lies in the site's folder, and out of its repository. */
export class FolderLedger {
  /** Undefined where nothing is written for a run. */
  run: Omit<SharedRun, 'isRepeat'> | undefined;
  usesOldSite = false;
  private readonly statements = new Map<string, Statement>();
  private readonly startedAt = new Date().toISOString();

  private constructor(readonly db: Database) {}

  static makeFolder(root: string): void {
    mkdirSync(dirname(ledgerPathIn(root)), { recursive: true });
    writeFileSync(join(root, LEDGER_FOLDER, '.gitignore'), '*\n');
  }

  /** With `copyIn`, it opens a copy in that folder, which takes the changes. */
  static open(root: string, copyIn?: string): FolderLedger {
    const real = ledgerPathIn(root);
    const path = copyIn ? join(copyIn, 'folder-ledger.sqlite') : real;
    // A killed run leaves its last commits in the log.
    for (const end of copyIn ? ['', '-wal'] : []) if (existsSync(real + end)) copyFileSync(real + end, path + end);
    const db = openSqlite(path).exec(`${LARGE_CACHE} PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL`);
    const version = Number(db.pragma('user_version', { simple: true }));
    if (version > STEPS.length) {
      db.close();
      throw new EtlError(`A newer wp-etl wrote ${real}: update this one.`);
    }
    if (version < STEPS.length)
      db.exec(`BEGIN; ${STEPS.slice(version).join(';')}; PRAGMA user_version = ${STEPS.length}; COMMIT`);
    return new FolderLedger(db);
  }

  get runId(): string {
    return this.run?.id ?? '';
  }

  query<Row = unknown>(sql: string): Statement<unknown[], Row> {
    const statement = this.statements.get(sql) ?? this.db.prepare(sql);
    this.statements.set(sql, statement);
    return statement as Statement<unknown[], Row>;
  }

  /** A run is entered with its first change, so that one with nothing to do leaves no trace. */
  commit<Item>(items: Item[], change: (item: Item) => void): void {
    if (items.length === 0) return;
    this.db.transaction(() => {
      const { run } = this;
      if (run)
        this.query('INSERT OR IGNORE INTO runs VALUES (?, ?, ?, ?, NULL, ?)').run(
          run.id,
          run.site,
          run.sourceKind,
          this.startedAt,
          Number(this.usesOldSite),
        );
      for (const item of items) change(item);
    })();
  }

  /** Oldest first. */
  runs(): RunEntry[] {
    return this.query<RunEntry>('SELECT * FROM runs ORDER BY started_at').all();
  }

  /** By source id. */
  entries(kind: Kind, sourceIds: string[]): Map<string, Entry> {
    const rows = this.query<Entry>(`SELECT * FROM records WHERE kind = ? AND source_id ${AMONG}`).all(
      kind,
      JSON.stringify(sourceIds),
    );
    return new Map(rows.map((row) => [row.source_id, row]));
  }

  /** Without their data, which may be long. They may be changed meanwhile. */
  *pages(kind: Kind): Iterable<Omit<Entry, 'data'>[]> {
    const next = this.query<Entry>(`SELECT kind, source_id, checksum, origin, owner, addresses, run_id, first_run_id
      FROM records WHERE kind = ? AND source_id > ? ORDER BY source_id LIMIT 1000`);
    for (let rows = next.all(kind, ''); rows.length > 0; rows = next.all(kind, rows.at(-1)?.source_id)) yield rows;
  }

  /** Without `data`, the record has no place in the site. */
  record(kind: Kind, change: Omit<Change, 'rows'>, data: unknown, earlier: Entry | undefined): void {
    const origin = data === undefined ? 'omitted' : 'created';
    const addresses = withAddresses(addressesOf(earlier), change.addresses ?? []);
    this.query('INSERT OR REPLACE INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)').run(
      ...[kind, change.sourceId, change.checksum, origin, change.ownerId?.toString() ?? null],
      addresses.length > 0 ? JSON.stringify(addresses) : null,
      JSON.stringify(data) ?? null,
      this.runId,
      earlier?.origin === origin ? earlier.first_run_id : this.runId,
    );
  }

  setChecksum(kind: Kind, sourceId: string, checksum: string): void {
    this.query('UPDATE records SET checksum = ? WHERE kind = ? AND source_id = ?').run(checksum, kind, sourceId);
  }

  forget({ kind, source_id }: Pick<Entry, 'kind' | 'source_id'>): void {
    this.query('DELETE FROM records WHERE kind = ? AND source_id = ?').run(kind, source_id);
  }

  async history(kind: Kind, sourceIds: string[]): ReturnType<Target['history']> {
    const query = this.query<[string, string, Entry['origin']]>(
      `SELECT source_id, checksum, origin FROM records WHERE kind = ? AND source_id ${AMONG}`,
    );
    return new Map(
      query
        .raw()
        .all(kind, JSON.stringify(sourceIds))
        .map(([id, checksum, origin]) => [
          id,
          { checksum, origin, isLeftOut: origin === 'omitted' || checksum === WITHDRAWN },
        ]),
    );
  }

  async *written(kind: Kind): AsyncIterable<WrittenRecord[]> {
    for (const entries of this.pages(kind))
      yield entries
        .filter(({ origin }) => origin === 'created')
        .map((entry) => ({
          sourceId: entry.source_id,
          ownerId: entry.owner,
          addresses: addressesOf(entry),
          path: pathOf(entry),
        }));
  }

  async storedFiles(files: string[]): Promise<Map<string, StoredFile>> {
    const rows = this.query<StoredFile>(`SELECT file, bytes, checksum, version FROM files WHERE file ${AMONG}`).all(
      JSON.stringify(files),
    );
    return new Map(rows.map((row) => [row.file, row]));
  }

  async *recordedFiles(): AsyncIterable<RecordedFile[]> {
    const next = this.query<RecordedFile>('SELECT * FROM files WHERE file > ? ORDER BY file LIMIT 1000');
    for (let rows = next.all(''); rows.length > 0; rows = next.all(rows.at(-1)?.file)) yield rows;
  }

  /** No run created a file that was there already, so no rollback removes it. */
  recordFiles(files: StoredFile[]): void {
    const put = this.query(`INSERT INTO files VALUES (?, ?, ?, ?, ?)
      ON CONFLICT DO UPDATE SET bytes = excluded.bytes, checksum = excluded.checksum, version = excluded.version`);
    this.commit(files, ({ file, bytes, checksum, version, wasThere }) =>
      put.run(file, bytes, checksum, version, wasThere ? '' : this.runId),
    );
  }

  close(): void {
    this.db.close();
  }
}
