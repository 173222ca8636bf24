import type { StoredFile } from '../model/files.ts';
import type { RecordKind } from '../model/records.ts';
import type { TargetHistory } from '../model/target.ts';
import { chunksOf, type LedgerDatabase, type LedgerTables } from './tables.ts';

type LedgerEntry = Omit<LedgerTables['etl_ledger'], 'run_id' | 'first_run_id'>;

/** The record of which source record became which row, and of the files that were copied. */
export class Ledger implements TargetHistory {
  constructor(private readonly db: LedgerDatabase) {}

  checksums(kind: RecordKind, sourceIds: string[]): Promise<Map<string, string>> {
    return this.lookUp('checksum', kind, sourceIds);
  }

  targetIds(kind: string, sourceIds: string[]): Promise<Map<string, string>> {
    return this.lookUp('target_id', kind, sourceIds);
  }

  async storedFiles(files: string[]): Promise<Map<string, StoredFile>> {
    const rows = await this.db
      .selectFrom('etl_files')
      .select(['file', 'bytes', 'checksum', 'version'])
      .where('file', 'in', files)
      .execute();
    return new Map(rows.map((row) => [row.file, row]));
  }

  async record(entries: LedgerEntry[], runId: string): Promise<void> {
    await this.db
      .insertInto('etl_ledger')
      .values(entries.map((entry) => ({ ...entry, run_id: runId, first_run_id: runId })))
      .onConflict((conflict) =>
        conflict.columns(['kind', 'source_id']).doUpdateSet(({ ref }) => ({
          target_table: ref('excluded.target_table'),
          target_id: ref('excluded.target_id'),
          checksum: ref('excluded.checksum'),
          run_id: runId,
        })),
      )
      .execute();
  }

  /** Makes the next run write these rows again. Returns the ids of those that the ledger knows. */
  async markChanged(kind: string, table: string, targetIds: string[]): Promise<string[]> {
    const rows = await this.db
      .updateTable('etl_ledger')
      .set({ checksum: '' })
      .where((where) => where.and({ kind, target_table: table }))
      .where('target_id', 'in', targetIds)
      .returning('target_id')
      .execute();
    return rows.map((row) => row.target_id);
  }

  async recordFiles(files: StoredFile[], runId: string): Promise<void> {
    await this.db
      .insertInto('etl_files')
      .values(files.map((file) => ({ ...file, run_id: runId, first_run_id: runId })))
      .onConflict((conflict) =>
        conflict.column('file').doUpdateSet(({ ref }) => ({
          bytes: ref('excluded.bytes'),
          checksum: ref('excluded.checksum'),
          version: ref('excluded.version'),
          run_id: runId,
        })),
      )
      .execute();
  }

  private async lookUp(
    column: 'checksum' | 'target_id',
    kind: string,
    sourceIds: string[],
  ): Promise<Map<string, string>> {
    const found = new Map<string, string>();
    for (const ids of chunksOf(sourceIds, 1)) {
      const query = this.db
        .selectFrom('etl_ledger')
        .select(['source_id', column])
        .where('kind', '=', kind)
        .where('source_id', 'in', ids);
      for (const row of await query.execute()) found.set(row.source_id, row[column]);
    }
    return found;
  }
}
