import { sql } from 'kysely';
import type { StoredFile } from '../model/files.ts';
import type { FileColumns } from '../model/mapping.ts';
import type { RecordKind } from '../model/records.ts';
import type { Change, Target } from '../model/target.ts';
import { Ledger } from './ledger.ts';
import type { LedgerDatabase } from './tables.ts';
import { settleWaiting } from './waiting.ts';
import { writeBatch } from './write-batch.ts';

export interface Run {
  id: string;
  /** The old site's address. */
  site: string;
}

export interface TargetConnection {
  db: LedgerDatabase;
  /** Turns the driver's error into a `BadDataError` or an `EtlError`. */
  explain(error: unknown): Error;
  close(): Promise<void>;
}

/** A target whose schema is in place and whose lock is held. */
export class DatabaseTarget implements Target {
  private hasWritten = false;

  constructor(
    private readonly connection: TargetConnection,
    private readonly run: Run,
    private readonly startedAt = new Date().toISOString(),
  ) {}

  checksums(kind: RecordKind, sourceIds: string[]): Promise<Map<string, string>> {
    return this.attempt((db) => new Ledger(db).checksums(kind, sourceIds));
  }

  storedFiles(files: string[]): Promise<Map<string, StoredFile>> {
    return this.attempt((db) => new Ledger(db).storedFiles(files));
  }

  write(kind: RecordKind, changes: Change[]): Promise<void> {
    return this.commit((db) => writeBatch(db, kind, changes, this.run.id));
  }

  recordFiles(files: StoredFile[]): Promise<void> {
    return this.commit((db) => new Ledger(db).recordFiles(files, this.run.id));
  }

  finish(fileColumns: FileColumns | undefined): Promise<void> {
    return this.attempt(async (db) => {
      await settleWaiting(db);
      if (fileColumns) await copyFileFacts(db, fileColumns);
      await db
        .updateTable('etl_runs')
        .set({ finished_at: new Date().toISOString() })
        .where('id', '=', this.run.id)
        .execute();
    });
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  /** A run is entered with its first change, so one that changes nothing leaves the target exactly as it was. */
  private async commit(work: (db: LedgerDatabase) => Promise<void>): Promise<void> {
    await this.attempt((connection) =>
      connection.transaction().execute(async (db) => {
        if (!this.hasWritten) {
          const run = { ...this.run, started_at: this.startedAt, finished_at: null };
          await db
            .insertInto('etl_runs')
            .values(run)
            .onConflict((conflict) => conflict.doNothing())
            .execute();
        }
        await work(db);
      }),
    );
    this.hasWritten = true;
  }

  private async attempt<T>(work: (db: LedgerDatabase) => Promise<T>): Promise<T> {
    try {
      return await work(this.connection.db);
    } catch (error) {
      throw this.connection.explain(error);
    }
  }
}

async function copyFileFacts(db: LedgerDatabase, { table, file, bytes, checksum }: FileColumns): Promise<void> {
  const stored = sql`from etl_files where etl_files.file = ${sql.ref(`${table}.${file}`)}`;
  await sql`
    update ${sql.table(table)}
    set ${sql.ref(bytes)} = (select bytes ${stored}), ${sql.ref(checksum)} = (select checksum ${stored})
    where coalesce(${sql.ref(checksum)}, '') <> (select etl_files.checksum ${stored})`.execute(db);
}
