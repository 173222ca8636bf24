import { sql } from 'kysely';
import type { StoredFile } from '../model/files.ts';
import type { FileColumns } from '../model/mapping.ts';
import type { Warn } from '../model/notices.ts';
import { RECORD_KINDS, type RecordKind } from '../model/records.ts';
import type { Change, Outcome, RecordRows, Target } from '../model/target.ts';
import { Ledger } from './ledger/ledger.ts';
import { ledgerTables } from './ledger/tables.ts';
import { countWaiting, readySteps } from './ledger/waiting.ts';
import type { RowEncoder } from './rows/row-encoder.ts';
import type { RowStore } from './rows/row-store.ts';
import type { Link, Session } from './session.ts';
import type { Batch } from './write/batch.ts';
import { halving } from './write/halving.ts';
import { giveUpOn, settle } from './write/settle.ts';
import { writeBatch } from './write/write-batch.ts';

export interface Run {
  id: string;
  /** The old site's address. */
  site: string;
}

/** Where a run's work goes: into the target, or for a dry run into a scratch copy of its ledger. */
export interface Destination {
  /** Holds the ledger. */
  session: Session;
  /** Makes the tables that are missing, and returns an encoder for the tables as they then are. */
  prepare(): Promise<RowEncoder>;
  storeIn(link: Link): RowStore;
  /** Whether the mapped tables are behind `session`. */
  hasTables: boolean;
  close(): Promise<void>;
}

export class DatabaseTarget implements Target {
  private readonly startedAt = new Date().toISOString();
  private hasWritten = false;

  constructor(
    private readonly destination: Destination,
    private encoder: RowEncoder,
    private readonly run: Run,
    private readonly warn: Warn,
  ) {}

  history(kind: RecordKind, sourceIds: string[]): ReturnType<Target['history']> {
    return this.read((ledger) => ledger.entries(kind, sourceIds));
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
    this.encoder = await this.destination.prepare();
  }

  async write(kind: RecordKind, changes: Change[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    await halving(
      changes,
      async (some) =>
        void outcomes.push(...(await this.commit((ledger) => writeBatch(some, this.batchOf(kind, ledger))))),
      (change, reason) => outcomes.push({ change, status: 'rejected', reason }),
    );
    return outcomes;
  }

  recordFiles(files: StoredFile[]): Promise<void> {
    return this.commit((ledger) => ledger.recordFiles(files));
  }

  async finish({ fileColumns, isWholeRun }: Parameters<Target['finish']>[0]): Promise<void> {
    for (const kind of RECORD_KINDS) await this.settleWaiting(kind);
    for (const { kind, needs, example, count } of isWholeRun ? await this.read(countWaiting) : [])
      this.warn({ cause: 'unresolved-reference', name: `${kind} to ${needs}`, subject: `${kind} ${example}`, count });

    await this.read(async ({ link }) => {
      if (fileColumns && this.destination.hasTables) await copyFileFacts(link, fileColumns);
      const finished_at = new Date().toISOString();
      if (this.hasWritten)
        await ledgerTables(link).updateTable('etl_runs').set({ finished_at }).where('id', '=', this.run.id).execute();
    });
  }

  close(): Promise<void> {
    return this.destination.close();
  }

  private async settleWaiting(kind: RecordKind): Promise<void> {
    const report = (sourceId: string, detail: string): void =>
      this.warn({ cause: 'unresolved-reference', subject: `${kind} ${sourceId}`, detail });
    for (let last = ''; ; ) {
      const steps = await this.read((ledger) => readySteps(ledger, kind, last));
      if (steps.length === 0) return;
      last = steps.at(-1)?.sourceId ?? '';
      await halving(
        steps.map(({ sourceId, step }): Change => ({ sourceId, rows: step, checksum: '' })),
        async (some) => {
          for (const failure of await this.commit((ledger) => settle(some, this.batchOf(kind, ledger))))
            report(...failure);
        },
        async ({ sourceId }, reason) => {
          await this.commit((ledger) => giveUpOn([sourceId], { kind, ledger }));
          report(sourceId, reason);
        },
      );
    }
  }

  private batchOf(kind: RecordKind, ledger: Ledger): Omit<Batch, 'drop'> {
    return { kind, ledger, site: this.run.site, store: this.destination.storeIn(ledger.link), encoder: this.encoder };
  }

  private read<T>(work: (ledger: Ledger) => Promise<T>): Promise<T> {
    return this.destination.session.run((link) => work(new Ledger(link, this.run.id)));
  }

  /** A run is entered with its first change, so one that changes nothing leaves the target exactly as it was. */
  private async commit<T>(work: (ledger: Ledger) => Promise<T>): Promise<T> {
    const result = await this.destination.session.transaction(async (link) => {
      const ledger = new Ledger(link, this.run.id);
      if (!this.hasWritten) await ledger.enterRun({ ...this.run, started_at: this.startedAt, finished_at: null });
      return work(ledger);
    });
    this.hasWritten = true;
    return result;
  }
}

async function copyFileFacts({ db }: Link, { table, file, bytes, checksum }: FileColumns): Promise<void> {
  const stored = sql`from etl_files where etl_files.file = ${sql.ref(`${table}.${file}`)}`;
  await sql`
    update ${sql.table(table)}
    set ${sql.id(bytes)} = (select etl_files.bytes ${stored}), ${sql.id(checksum)} = (select etl_files.checksum ${stored})
    where coalesce(${sql.id(checksum)}, '') <> (select etl_files.checksum ${stored})`.execute(db);
}
