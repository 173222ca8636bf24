import { hash } from 'node:crypto';
import type { StoredFile } from '../../../model/files.ts';
import { RECORD_KINDS } from '../../../model/records.ts';
import { type Kind, tableKind } from '../../../model/source-table.ts';
import type { Change, SharedRun } from '../../../model/target.ts';
import { WITHDRAWN } from '../../../model/target.ts';
import { groupBy } from '../../../support/collections.ts';
import { addressesOf, withAddresses } from '../../ledger/addresses.ts';
import { isWholeSource } from '../../ledger/runs.ts';
import type { Link } from '../session.ts';
import { deleteRows, insertRows, selectRows, updateRows } from '../statements.ts';
import { credentialsOf } from './credentials.ts';
import { type Layout, type LedgerEntry, type LedgerTables, ledgerTables } from './tables.ts';

const LONGEST_SERVER_KEY = 200;

const AT_ONCE = 1000;

export type NewEntry = Pick<LedgerEntry, 'target_table' | 'target_id' | 'origin' | 'fingerprint'> & {
  change: Change;
  layout: Layout | null;
  /** What the ledger said of the record before. */
  earlier: LedgerEntry | undefined;
};

export interface LedgerRun extends Pick<SharedRun, 'id' | 'isRepeat'> {
  /** Set in a worker, beside which others write. */
  isOneOfMany?: boolean;
}

/** The record of which source record became which row, and of the files that were copied. */
export class Ledger {
  constructor(
    readonly link: Link,
    readonly run: LedgerRun,
  ) {}

  /** A redirect's id is its address, which may be longer than a server's index takes. */
  keyOf(sourceId: string): string {
    const fits = sourceId.length <= LONGEST_SERVER_KEY || this.link.dialect.name === 'sqlite';
    return fits ? sourceId : `#${hash('sha256', sourceId)}`;
  }

  /** By source id. Reading takes time with the number of `columns`, which are all unless given. */
  async entries<Name extends keyof LedgerEntry = keyof LedgerEntry>(
    kind: Kind,
    sourceIds: string[],
    columns?: readonly Name[],
  ): Promise<Map<string, Pick<LedgerEntry, Name>>> {
    const idsByKey = new Map(sourceIds.map((id) => [this.keyOf(id), id]));
    const filter = { column: 'source_id', values: [...idsByKey.keys()], scope: { kind } };
    const selection = columns ? ['source_id', ...columns].map(this.link.dialect.quote) : ['*'];
    const rows = await selectRows<LedgerEntry>(this.link, 'etl_ledger', selection, filter);
    return new Map(rows.map((row) => [idsByKey.get(row.source_id) ?? row.source_id, row]));
  }

  /** The entries of those of a table's rows that runs created, for one kind of record or for any. */
  creatorsOf(kind: Kind | undefined, table: string, targetIds: string[]): Promise<LedgerEntry[]> {
    const scope = { ...(kind && { kind }), target_table: table, origin: 'created' };
    return selectRows(this.link, 'etl_ledger', ['*'], { column: 'target_id', values: targetIds, scope });
  }

  /** The kinds that it may have entries of, in the order in which a run writes them. */
  async kinds(): Promise<Kind[]> {
    const query = ledgerTables(this.link).selectFrom('etl_ledger').select('kind').distinct();
    const tables = await query.where('kind', 'like', tableKind('%')).orderBy('kind').execute();
    return [...RECORD_KINDS, ...tables.map(({ kind }) => kind)];
  }

  /** The entries of a kind whose keys follow `last`. */
  page<Name extends keyof LedgerEntry = keyof LedgerEntry>(
    kind: Kind,
    last: string,
    columns?: readonly Name[],
  ): Promise<Pick<LedgerEntry, Name | 'source_id'>[]> {
    const all = ledgerTables(this.link).selectFrom('etl_ledger').where('kind', '=', kind).where('source_id', '>', last);
    const query = all.orderBy('source_id').limit(AT_ONCE);
    return (columns ? query.select(['source_id', ...columns]) : query.selectAll()).execute() as Promise<LedgerEntry[]>;
  }

  /** These entries as they are now. */
  async reread(entries: LedgerEntry[]): Promise<LedgerEntry[]> {
    const current: LedgerEntry[] = [];
    for (const [kind, group] of groupBy(entries, (entry) => entry.kind))
      current.push(
        ...(
          await this.entries(
            kind,
            group.map((entry) => entry.source_id),
          )
        ).values(),
      );
    return current;
  }

  /** Whether the values of its row are ones that an earlier run gave it. */
  isFromEarlierRun(entry: LedgerEntry): boolean {
    return this.run.isRepeat || entry.run_id !== this.run.id || entry.checksum === WITHDRAWN;
  }

  async record(kind: Kind, entries: NewEntry[]): Promise<void> {
    const layoutIds = await this.keepLayouts(entries.flatMap(({ layout }) => layout ?? []));
    const rowOf = (entry: NewEntry): LedgerEntry => {
      const { change, earlier, layout } = entry;
      const addresses = withAddresses(addressesOf(earlier), change.addresses ?? []);
      const key = this.keyOf(change.sourceId);
      return {
        kind,
        source_id: key,
        long_id: key === change.sourceId ? null : change.sourceId,
        target_table: entry.target_table,
        target_id: entry.target_id,
        origin: entry.origin,
        fingerprint: entry.fingerprint,
        checksum: change.checksum,
        credentials: kind === 'user' && change.rows ? credentialsOf(change.rows) : null,
        owner: change.ownerId?.toString() ?? null,
        addresses: addresses.length > 0 ? JSON.stringify(addresses) : null,
        layout: layout && (layoutIds.get(layout) ?? null),
        run_id: this.run.id,
        first_run_id: earlier?.origin === entry.origin ? earlier.first_run_id : this.run.id,
      };
    };
    await insertRows(this.link, 'etl_ledger', entries.filter(({ earlier }) => !earlier).map(rowOf));
    await updateRows(this.link, 'etl_ledger', 'source_id', entries.filter(({ earlier }) => earlier).map(rowOf), {
      kind,
    });
  }

  async amend(entries: LedgerEntry[], change: (entry: LedgerEntry) => Partial<LedgerEntry>): Promise<void> {
    for (const [kind, group] of groupBy(entries, (entry) => entry.kind)) {
      const rows = group.map((entry) => ({ ...change(entry), source_id: entry.source_id }));
      await updateRows(this.link, 'etl_ledger', 'source_id', rows, { kind });
    }
  }

  async forget(entries: LedgerEntry[]): Promise<void> {
    for (const [kind, group] of groupBy(entries, (entry) => entry.kind)) {
      const filter = { column: 'source_id', values: group.map((entry) => entry.source_id), scope: { kind } };
      for (const table of ['etl_ledger', 'etl_waiting']) await deleteRows(this.link, table, filter);
    }
  }

  /** By id. There are about as many as the mapping has tables. */
  async layouts(): Promise<Map<string, Layout>> {
    const rows = await ledgerTables(this.link).selectFrom('etl_layouts').selectAll().execute();
    return new Map(rows.map(({ id, layout }) => [id, JSON.parse(layout)]));
  }

  /** Has these records written again, when a run next comes to them. */
  markChanged(entries: LedgerEntry[]): Promise<void> {
    return this.amend(
      entries.filter(({ checksum }) => checksum !== WITHDRAWN),
      () => ({ checksum: '' }),
    );
  }

  /** For when a record has got another row: any other may refer to the old one. */
  async markAllChanged(): Promise<void> {
    await ledgerTables(this.link)
      .updateTable('etl_ledger')
      .set({ checksum: '' })
      .where('origin', '=', 'created')
      .where('run_id', '<>', this.run.isRepeat ? '' : this.run.id)
      .where('checksum', 'not in', ['', WITHDRAWN])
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
      run_id: this.run.id,
    }));
    // No run created a file that was there already, so no rollback removes it.
    const added = rows.flatMap((row, at) =>
      known.has(row.file) ? [] : { ...row, first_run_id: files[at]?.wasThere ? '' : this.run.id },
    );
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
    // A run that repeats an id may bring what an export under that id lacked.
    else if (isWholeSource(run.source_kind))
      await updateRows(this.link, 'etl_runs', 'id', [{ id: run.id, source_kind: run.source_kind }]);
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
