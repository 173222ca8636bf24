import { join } from 'node:path';
import type { StoredFile } from '../../model/files.ts';
import type { Notice, Warn } from '../../model/notices.ts';
import type { TargetOptions } from '../../model/options.ts';
import { RECORD_KINDS, type RecordKind } from '../../model/records.ts';
import type { Change, Outcome, RecordRows, SharedRun, Target, WrittenRecord } from '../../model/target.ts';
import type { Access, Work } from './access.ts';
import type { Catalog } from './catalog.ts';
import { findEdits } from './ledger/edits.ts';
import { editedIn, historyIn, writtenIn } from './ledger/history.ts';
import { Ledger, type LedgerRun } from './ledger/ledger.ts';
import { stillPublic, type Unchanged } from './ledger/still-public.ts';
import { ledgerTables, WITHDRAWN } from './ledger/tables.ts';
import { countWaiting, readySteps } from './ledger/waiting.ts';
import { RemovalPlan } from './removal/removal-plan.ts';
import { Remover } from './removal/remover.ts';
import type { RowEncoder } from './rows/row-encoder.ts';
import type { RowStore } from './rows/row-store.ts';
import type { Link, Session } from './session.ts';
import type { Batch } from './write/batch.ts';
import { copyFileFacts, freeNextIds } from './write/finishing.ts';
import { halving } from './write/halving.ts';
import { giveUpOn, settle } from './write/settle.ts';
import { Growth, refreshStatistics } from './write/statistics.ts';
import { withdraw, withdrawable } from './write/withdraw.ts';
import { writeBatch } from './write/write-batch.ts';

/** Where a run's work goes: into the target, or for a dry run into a scratch copy of its ledger. */
export interface Destination {
  /** Holds the ledger. */
  session: Session;
  /** Holds the mapped tables. */
  tables: Session;
  /** Makes the tables that are missing, and returns an encoder for the tables as they then are. */
  prepare(): Promise<RowEncoder>;
  storeIn(link: Link, catalog: Catalog): RowStore;
  close(): Promise<void>;
}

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

export class DatabaseTarget implements Target {
  private readonly startedAt = new Date().toISOString();
  private readonly plan: RemovalPlan;
  private readonly growth = new Growth();
  private encoder: RowEncoder;
  private reader: Pick<Access, 'read'> | undefined;
  private hasWritten = false;
  private isShared = false;

  constructor(private readonly parts: Parts) {
    this.plan = new RemovalPlan(join(parts.scratch, 'removal.sqlite'));
    this.encoder = parts.encoder;
    this.reader = parts.before;
  }

  history(kind: RecordKind, sourceIds: string[]): ReturnType<Target['history']> {
    const isRemoving = this.isRemoving();
    return this.read((ledger) => historyIn(ledger, kind, sourceIds, (id) => isRemoving && this.plan.has(kind, id)));
  }

  async *written(kind: RecordKind): AsyncIterable<WrittenRecord[]> {
    if (this.reader) yield* writtenIn(this.reader, kind);
  }

  async edited(kind: RecordKind, sourceIds: string[]): Promise<string[]> {
    return this.reader ? editedIn(this.reader, kind, sourceIds) : [];
  }

  edits(kind: RecordKind, sourceIds: string[]): Promise<Map<string, string>> {
    return this.read(async (ledger, store) => {
      const edits = await findEdits((await ledger.entries(kind, sourceIds)).values(), ledger, store);
      return new Map([...edits].map(([entry, edit]) => [entry.long_id ?? entry.source_id, edit]));
    });
  }

  storedFiles(files: string[]): Promise<Map<string, StoredFile>> {
    return this.read((ledger) => ledger.storedFiles(files));
  }

  misfits(rows: RecordRows): string[] {
    return this.encoder.misfits(rows);
  }

  referredTable(table: string, column: string): string | undefined {
    return this.encoder.catalog.get(table)?.columns.get(column)?.references;
  }

  async prepare(): Promise<void> {
    this.encoder = await this.parts.destination.prepare();
    this.reader = { read: this.read };
  }

  async share(): Promise<SharedRun> {
    await this.commit(async () => {});
    this.isShared = true;
    return this.parts.run;
  }

  async write(kind: RecordKind, changes: Change[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    await halving(
      changes,
      async (some) => void outcomes.push(...(await this.commitBatch(kind, (batch) => writeBatch(some, batch)))),
      (change, reason) => outcomes.push({ change, status: 'rejected', reason }),
    );
    if (this.growth.passesMark(kind, changes.length))
      await this.read(({ link }) => refreshStatistics(link, this.encoder.catalog, changes));
    const edited = outcomes.filter(({ status }) => kind === 'post' && status === 'edited');
    await this.warnOfPublic(edited.map(({ change }) => ({ sourceId: change.sourceId, change })));
    return outcomes;
  }

  async withdraw(kind: RecordKind, sourceIds: string[]): Promise<void> {
    if (this.parts.options.prune) return this.markForRemoval(kind, sourceIds);
    const entries = [...(await this.read((ledger) => ledger.entries(kind, sourceIds))).values()];
    await halving(
      entries.filter(({ checksum }) => checksum !== WITHDRAWN),
      async (some) => this.plan.mark(await this.commitBatch(kind, (batch) => withdraw(some, batch))),
      (entry, detail) =>
        this.parts.warn({ cause: 'kept-row', name: kind, subject: `${kind} ${entry.source_id}`, detail }),
    );
  }

  async markForRemoval(kind: RecordKind, sourceIds: string[]): Promise<void> {
    this.plan.mark([...(await this.read((ledger) => ledger.entries(kind, sourceIds))).values()]);
  }

  isRemoving(): boolean {
    return !this.plan.isEmpty;
  }

  async removeMarked(): Promise<void> {
    if (this.plan.isEmpty) return;
    const access = { catalog: this.encoder.catalog, read: this.read, commit: this.commit };
    const remover = new Remover(this.plan, access, {
      takesEdited: this.parts.options.overwriteEdits,
      keepsComments: true,
      leaves: () => false,
    });
    await remover.assess();
    await remover.remove(({ kind, source_id, long_id }) =>
      this.parts.warn({ cause: 'removed-record', name: kind, subject: `${kind} ${long_id ?? source_id}` }),
    );
  }

  recordFiles(files: StoredFile[]): Promise<void> {
    return this.commit((ledger) => ledger.recordFiles(files));
  }

  async finish({ fileColumns, isWholeRun }: Parameters<Target['finish']>[0]): Promise<void> {
    const { destination, run, warn } = this.parts;
    for (const kind of RECORD_KINDS) await this.settleWaiting(kind);
    await this.removeMarked();
    for (const kind of RECORD_KINDS) await this.withdrawKept(kind);
    for (const { kind, source_id, kept } of this.plan.kept())
      warn({ cause: 'kept-row', name: kind, subject: `${kind} ${source_id}`, detail: kept });
    for (const { kind, needs, example, count } of isWholeRun ? await this.read(countWaiting) : [])
      warn({ cause: 'unresolved-reference', name: `${kind} to ${needs}`, subject: `${kind} ${example}`, count });

    if (this.isShared) await this.read((ledger) => freeNextIds(ledger, this.encoder.catalog));
    await this.read(async ({ link }) => {
      if (fileColumns && destination.tables === destination.session) await copyFileFacts(link, fileColumns);
      const finished_at = new Date().toISOString();
      if (this.hasWritten)
        await ledgerTables(link).updateTable('etl_runs').set({ finished_at }).where('id', '=', run.id).execute();
    });
  }

  close(): Promise<void> {
    this.plan.close();
    return this.parts.destination.close();
  }

  /** A row that cannot go must at least not be shown. */
  private async withdrawKept(kind: RecordKind): Promise<void> {
    const { overwriteEdits } = this.parts.options;
    for (const entries of this.plan.keptEntries(kind)) {
      const shown = await this.read((ledger, store) => withdrawable(entries, { ledger, store, overwriteEdits }));
      const withdrawn = new Set(shown.map((entry) => entry.source_id));
      await halving(
        shown,
        async (some) => void (await this.commitBatch(kind, (batch) => withdraw(some, { ...batch, notices: [] }))),
        (entry) => withdrawn.delete(entry.source_id),
      );
      // The rows of a dry run stay as they were, so they cannot tell which were withdrawn.
      const others = entries.filter((entry) => kind === 'post' && !withdrawn.has(entry.source_id));
      await this.warnOfPublic(others.map((entry) => ({ sourceId: entry.source_id })));
    }
  }

  private async warnOfPublic(posts: Unchanged[]): Promise<void> {
    if (posts.length === 0) return;
    const notices = await this.read((ledger, store) => stillPublic(posts, { ledger, store, encoder: this.encoder }));
    for (const notice of notices) this.parts.warn(notice);
  }

  private async settleWaiting(kind: RecordKind): Promise<void> {
    const report = (sourceId: string, detail: string): void =>
      this.parts.warn({ cause: 'unresolved-reference', subject: `${kind} ${sourceId}`, detail });
    for (let last = ''; ; ) {
      const steps = await this.read((ledger) => readySteps(ledger, kind, last));
      if (steps.length === 0) return;
      last = steps.at(-1)?.sourceId ?? '';
      await halving(
        steps.map(({ sourceId, step }): Change => ({ sourceId, rows: step, checksum: '' })),
        async (some) => {
          for (const failure of await this.commitBatch(kind, (batch) => settle(some, batch))) report(...failure);
        },
        async ({ sourceId }, reason) => {
          await this.commit((ledger) => giveUpOn([sourceId], { kind, ledger }));
          report(sourceId, reason);
        },
      );
    }
  }

  private async commitBatch<T>(kind: RecordKind, work: (batch: Omit<Batch, 'drop'>) => Promise<T>): Promise<T> {
    const { run, options, warn } = this.parts;
    let notices: Notice[] = [];
    const result = await this.commit((ledger, store) => {
      notices = [];
      return work({
        kind,
        ledger,
        store,
        notices,
        site: run.site,
        encoder: this.encoder,
        overwriteEdits: options.overwriteEdits,
      });
    });
    notices.forEach(warn);
    return result;
  }

  private readonly read = <T>(work: Work<T>): Promise<T> =>
    this.parts.destination.session.run((link) => this.workOn(link, work));

  /** A run is entered with its first change, so one that changes nothing leaves the target exactly as it was. */
  private readonly commit = async <T>(work: Work<T>): Promise<T> => {
    const { destination, run } = this.parts;
    const result = await destination.session.transaction(async (link) => {
      const entry = {
        id: run.id,
        site: run.site,
        source_kind: run.sourceKind,
        started_at: this.startedAt,
        finished_at: null,
      };
      if (!this.hasWritten) await new Ledger(link, run).enterRun(entry);
      return this.workOn(link, work);
    });
    this.hasWritten = true;
    return result;
  };

  private workOn<T>(link: Link, work: Work<T>): Promise<T> {
    return work(new Ledger(link, this.parts.run), this.parts.destination.storeIn(link, this.encoder.catalog));
  }
}
