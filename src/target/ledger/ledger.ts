import { hash } from 'node:crypto';
import type { StoredFile } from '../../model/files.ts';
import type { RecordKind } from '../../model/records.ts';
import type { Link } from '../session.ts';
import { insertRows, selectRows, updateRows } from '../statements.ts';
import { type Layout, type LedgerEntry, type LedgerTables, ledgerTables } from './tables.ts';

const LONGEST_SERVER_KEY = 200;

export type NewEntry = Pick<LedgerEntry, 'target_table' | 'target_id' | 'checksum' | 'origin'> & {
  sourceId: string;
  layout: Layout | null;
  /** What the ledger said of the record before. */
  earlier: LedgerEntry | undefined;
};

/** The record of which source record became which row, and of the files that were copied. */
export class Ledger {
  constructor(
    readonly link: Link,
    readonly runId: string,
  ) {}

  /** A redirect's id is its address, which may be longer than a server's index takes. */
  keyOf(sourceId: string): string {
    const fits = sourceId.length <= LONGEST_SERVER_KEY || this.link.dialect.name === 'sqlite';
    return fits ? sourceId : `#${hash('sha256', sourceId)}`;
  }

  /** By source id. */
  async entries(kind: RecordKind, sourceIds: string[]): Promise<Map<string, LedgerEntry>> {
    const idsByKey = new Map(sourceIds.map((id) => [this.keyOf(id), id]));
    const filter = { column: 'source_id', values: [...idsByKey.keys()], scope: { kind } };
    const rows = await selectRows<LedgerEntry>(this.link, 'etl_ledger', ['*'], filter);
    return new Map(rows.map((row) => [idsByKey.get(row.source_id) ?? row.source_id, row]));
  }

  /** The entries of those of a table's rows that runs created. */
  creatorsOf(kind: RecordKind, table: string, targetIds: string[]): Promise<LedgerEntry[]> {
    const scope = { kind, target_table: table, origin: 'created' };
    return selectRows(this.link, 'etl_ledger', ['*'], { column: 'target_id', values: targetIds, scope });
  }

  async record(kind: RecordKind, entries: NewEntry[]): Promise<void> {
    const layoutIds = await this.keepLayouts(entries.flatMap(({ layout }) => layout ?? []));
    const rowOf = ({ sourceId, layout, earlier, ...entry }: NewEntry): Omit<LedgerEntry, 'kind'> => ({
      ...entry,
      source_id: this.keyOf(sourceId),
      layout: layout && (layoutIds.get(layout) ?? null),
      run_id: this.runId,
      first_run_id: earlier?.origin === entry.origin ? earlier.first_run_id : this.runId,
    });
    const added = entries.filter(({ earlier }) => !earlier).map((entry) => ({ kind, ...rowOf(entry) }));
    await insertRows(this.link, 'etl_ledger', added);
    await updateRows(this.link, 'etl_ledger', 'source_id', entries.filter(({ earlier }) => earlier).map(rowOf), {
      kind,
    });
  }

  /** By id. There are about as many as the mapping has tables. */
  async layouts(): Promise<Map<string, Layout>> {
    const rows = await ledgerTables(this.link).selectFrom('etl_layouts').selectAll().execute();
    return new Map(rows.map(({ id, layout }) => [id, JSON.parse(layout)]));
  }

  /** Has these records written again, when a run next comes to them. */
  markChanged(kind: RecordKind, keys: string[]): Promise<void> {
    const rows = keys.map((source_id) => ({ source_id, checksum: '' }));
    return updateRows(this.link, 'etl_ledger', 'source_id', rows, { kind });
  }

  /** For when a record has got another row: any other may refer to the old one. */
  async markAllChanged(): Promise<void> {
    await ledgerTables(this.link)
      .updateTable('etl_ledger')
      .set({ checksum: '' })
      .where('origin', '=', 'created')
      .where('run_id', '<>', this.runId)
      .where('checksum', '<>', '')
      .execute();
  }

  async storedFiles(files: string[]): Promise<Map<string, StoredFile>> {
    const columns = ['file', 'bytes', 'checksum', 'version'];
    const rows = await selectRows<StoredFile>(this.link, 'etl_files', columns, { column: 'file', values: files });
    return new Map(rows.map((row) => [row.file, { ...row, bytes: Number(row.bytes) }]));
  }

  async recordFiles(files: StoredFile[]): Promise<void> {
    const known = await this.storedFiles(files.map(({ file }) => file));
    const rows = files.map(({ file, bytes, checksum, version }) => ({
      file,
      bytes,
      checksum,
      version,
      run_id: this.runId,
    }));
    const added = rows.filter(({ file }) => !known.has(file)).map((row) => ({ ...row, first_run_id: this.runId }));
    await insertRows(this.link, 'etl_files', added);
    await updateRows(
      this.link,
      'etl_files',
      'file',
      rows.filter(({ file }) => known.has(file)),
    );
  }

  async enterRun(run: LedgerTables['etl_runs']): Promise<void> {
    const found = await selectRows(this.link, 'etl_runs', ['id'], { column: 'id', values: [run.id] });
    if (found.length === 0) await insertRows(this.link, 'etl_runs', [run]);
  }

  private async keepLayouts(layouts: Layout[]): Promise<Map<Layout, string>> {
    const ids = new Map(
      [...new Set(layouts)].map((layout) => [layout, hash('sha256', JSON.stringify(layout)).slice(0, 12)]),
    );
    const missing = new Map([...ids].map(([layout, id]) => [id, JSON.stringify(layout)]));
    for (const { id } of await selectRows(this.link, 'etl_layouts', ['id'], {
      column: 'id',
      values: [...missing.keys()],
    }))
      missing.delete(String(id));
    await insertRows(
      this.link,
      'etl_layouts',
      [...missing].map(([id, layout]) => ({ id, layout })),
    );
    return ids;
  }
}
