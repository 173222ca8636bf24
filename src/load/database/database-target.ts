import { join } from 'node:path';
import type { StoredFile } from '../../model/files.ts';
import type { Warn } from '../../model/notices.ts';
import type { TargetOptions } from '../../model/options.ts';
import type { Kind } from '../../model/source-table.ts';
import type {
  Change,
  Outcome,
  RecordRows,
  Rejected,
  SharedRun,
  TableTarget,
  Target,
  WrittenRecord,
} from '../../model/target.ts';
import { type Access, ledgerKinds } from './access.ts';
import { closeRows } from './closing/close-rows.ts';
import { pagesOf } from './copy-rows.ts';
import type { Destination } from './destinations.ts';
import { editedIn, editsIn, historyIn, writtenIn } from './ledger/history.ts';
import type { LedgerRun } from './ledger/ledger.ts';
import { countLikelyDuplicates, hasRows } from './ledger/likely-duplicates.ts';
import { countWaiting } from './ledger/waiting.ts';
import { StaleRowCleaner } from './removal/stale-row-cleaner.ts';
import type { RowEncoder } from './rows/row-encoder.ts';
import { RunAccess } from './run-access.ts';
import { enterRejected } from './write/enter-rejected.ts';
import { copyFileFacts, freeNextIds } from './write/finishing.ts';
import { halving } from './write/halving.ts';
import { settleWaiting } from './write/settle.ts';
import { Growth, refreshStatistics } from './write/statistics.ts';
import { writeBatch } from './write/write-batch.ts';

interface Parts {
  destination: Destination;
  /** For the tables as they will be. */
  encoder: RowEncoder;
  /** Reads the ledger as it is before `prepare`, if it has today's form. */
  before: Access | undefined;
  run: SharedRun & LedgerRun;
  options: Pick<TargetOptions, 'overwriteEdits' | 'prune'>;
  scratch: string;
  warn: Warn;
}

export class DatabaseTarget implements TableTarget {
  private readonly access: RunAccess;
  private readonly cleaner: StaleRowCleaner;
  private readonly growth = new Growth();
  private reader: Pick<Access, 'read'> | undefined;
  private isShared = false;

  constructor(private readonly parts: Parts) {
    const { destination, encoder, run, options, warn, scratch } = parts;
    this.access = new RunAccess(destination, encoder, run, options, warn);
    this.cleaner = new StaleRowCleaner(this.access, join(scratch, 'removal.sqlite'));
    this.reader = parts.before;
  }

  history(kind: Kind, sourceIds: string[]): ReturnType<Target['history']> {
    const { isRemoving } = this.cleaner;
    const isLeaving = (id: string): boolean => isRemoving && this.cleaner.isMarked(kind, id);
    return this.access.read((ledger) => historyIn(ledger, kind, sourceIds, isLeaving));
  }

  async *written(kind: Kind): AsyncIterable<WrittenRecord[]> {
    if (this.reader) yield* writtenIn(this.reader, kind);
  }

  async edited(kind: Kind, sourceIds: string[]): Promise<string[]> {
    return this.reader ? editedIn(this.reader, kind, sourceIds) : [];
  }

  edits(kind: Kind, sourceIds: string[]): Promise<Map<string, string>> {
    return editsIn(this.access, kind, sourceIds);
  }

  async storedFiles(files: string[]): Promise<Map<string, StoredFile>> {
    return this.reader?.read((ledger) => ledger.storedFiles(files)) ?? new Map();
  }

  async *recordedFiles(): ReturnType<Target['recordedFiles']> {
    const table = this.access.catalog.get('etl_files');
    for await (const rows of table ? pagesOf(this.parts.destination.session, table, ['file', 'first_run_id']) : [])
      yield rows.map((row) => ({ file: String(row.file), wasThere: row.first_run_id === '' }));
  }

  schemaMismatches(rows: RecordRows): string[] {
    return this.access.encoder.schemaMismatches(rows);
  }

  referredTable(table: string, column: string): string | undefined {
    return this.access.catalog.get(table)?.columns.get(column)?.references;
  }

  async hasRows(table: string): Promise<boolean> {
    const { tables, catalog } = this.parts.destination;
    return catalog.has(table) && tables.run((link) => hasRows(link, table));
  }

  async countLikelyDuplicates(name: string, records: RecordRows[]): Promise<number> {
    const { tables, catalog } = this.parts.destination;
    const table = catalog.get(name);
    return table ? tables.run((link) => countLikelyDuplicates(link, table, records)) : 0;
  }

  async prepare({ usesOldSite }: Parameters<Target['prepare']>[0]): Promise<void> {
    this.access.usesOldSite = usesOldSite;
    this.access.encoder = await this.parts.destination.prepare();
    this.reader = this.access;
  }

  async share(): Promise<SharedRun> {
    await this.access.commit(async () => {});
    this.isShared = true;
    return this.parts.run;
  }

  async write(kind: Kind, changes: Change[]): Promise<Outcome[]> {
    const { access } = this;
    const outcomes: Outcome[] = [];
    await halving(
      changes,
      async (some) => void outcomes.push(...(await access.commitBatch(kind, (batch) => writeBatch(some, batch)))),
      (change, reason) => outcomes.push({ change, status: 'rejected', reason }),
    );
    if (this.growth.passesMark(kind, changes.length))
      await access.read(({ link }) => refreshStatistics(link, access.catalog, changes));
    await this.closeAsIn(
      kind,
      outcomes.flatMap(({ status, change }) => (status === 'edited' ? change : [])),
    );
    return outcomes;
  }

  withdraw(kind: Kind, sourceIds: string[]): Promise<void> {
    return this.cleaner.withdraw(kind, sourceIds);
  }

  async unpublishRejected(kind: Kind, records: Rejected[]): Promise<void> {
    if (kind === 'post' && records.length > 0) await enterRejected(records, this.access);
    await this.closeAsIn(kind, records);
  }

  markForRemoval(kind: Kind, sourceIds: string[]): Promise<void> {
    return this.cleaner.mark(kind, sourceIds);
  }

  unpublish(kind: Kind, sourceIds: string[]): Promise<void> {
    return closeRows(kind, new Map(sourceIds.map((id) => [id, undefined])), this.access);
  }

  isRemoving(): boolean {
    return this.cleaner.isRemoving;
  }

  removeMarked(): Promise<void> {
    return this.cleaner.removeMarked();
  }

  recordFiles(files: StoredFile[]): Promise<void> {
    return this.access.commit((ledger) => ledger.recordFiles(files));
  }

  async finish({ fileColumns, isWholeRun }: Parameters<Target['finish']>[0]): Promise<void> {
    const { access } = this;
    const { destination, warn } = this.parts;
    for (const kind of await ledgerKinds(access)) await settleWaiting(kind, access);
    await this.cleaner.finish();
    for (const { kind, needs, example, count } of isWholeRun ? await access.read(countWaiting) : [])
      warn({ cause: 'unresolved-reference', name: `${kind} to ${needs}`, subject: `${kind} ${example}`, count });
    if (this.isShared) await access.read((ledger) => freeNextIds(ledger, access.catalog));
    if (fileColumns && destination.tables === destination.session)
      await access.read(({ link }) => copyFileFacts(link, fileColumns));
    await access.markFinished();
  }

  close(): Promise<void> {
    this.cleaner.close();
    return this.parts.destination.close();
  }

  /** Has the rows of records that could not be written show no more than those records would. */
  private async closeAsIn(kind: Kind, changes: Rejected[]): Promise<void> {
    if (['post', 'product', 'comment', 'user'].includes(kind))
      await closeRows(kind, new Map(changes.map((change) => [change.sourceId, change])), this.access);
  }
}
