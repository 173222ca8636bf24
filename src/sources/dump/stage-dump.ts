import { codeOf, EtlError, messageOf } from '../../model/errors.ts';
import type { Stage } from '../staging/stage.ts';
import { columnsOf, type StagedTable, stagedTableFor } from '../staging/tables.ts';
import { type DumpHandler, DumpParser, type RowHandler } from './dump-parser.ts';
import { DumpSyntaxError } from './scanner.ts';

export async function stageDump(chunks: AsyncIterable<Buffer>, stage: Stage, path: string): Promise<void> {
  const parser = new DumpParser(new StagingHandler(stage, path));
  try {
    for await (const chunk of chunks) parser.write(chunk);
    parser.end();
  } catch (error) {
    if (!(error instanceof DumpSyntaxError) && codeOf(error) !== 'SQLITE_MISMATCH') throw error;
    throw new EtlError(
      `${path} is not a whole SQL dump (line ${parser.line}: ${messageOf(error)}): make the dump again, with mysqldump or wp db export.`,
    );
  }
}

class StagingHandler implements DumpHandler {
  private database = '';
  private readonly databaseOfTable = new Map<string, string>();
  private readonly declaredColumns = new Map<string, string[]>();
  /** Dumps with one statement a row would otherwise prepare one for each. */
  private latest: { signature: string; onRow: RowHandler | undefined } | undefined;

  constructor(
    private readonly stage: Stage,
    private readonly path: string,
  ) {}

  useDatabase(name: string): void {
    this.database = name;
  }

  createTable(name: string, columns: string[]): void {
    this.declaredColumns.set(name, columns);
    this.latest = undefined;
    const table = stagedTableFor(name);
    if (!table || !resembles(table, columns)) return;
    if ((this.databaseOfTable.get(name) ?? this.database) !== this.database) {
      throw new EtlError(
        `${this.path} holds ${name} in two databases, ${this.databaseOfTable.get(name)} and ${this.database}: dump only the one to migrate.`,
      );
    }
    this.databaseOfTable.set(name, this.database);
    this.stage.create(name, table);
  }

  insertInto(name: string, columns: string[] | undefined): RowHandler | undefined {
    const signature = `${name}(${columns ?? ''})`;
    if (this.latest?.signature !== signature) this.latest = { signature, onRow: this.rowHandler(name, columns) };
    return this.latest.onRow;
  }

  private rowHandler(name: string, listed: string[] | undefined): RowHandler | undefined {
    const table = stagedTableFor(name);
    if (!table) return undefined;
    const stated = listed ?? this.declaredColumns.get(name);
    if (stated && !resembles(table, stated)) return undefined;
    const columns = stated ?? columnsOf(table).map((column) => column.name);
    const insert = this.stage.inserter(name, table, columns);
    return (values) => {
      if (stated && values.length !== stated.length) {
        throw new DumpSyntaxError(`a row of ${name} has ${values.length} values for ${stated.length} columns`);
      }
      insert(values);
    };
  }
}

/** Tells WordPress's table, give or take a few columns, from a plugin's whose name only ends alike. */
function resembles(table: StagedTable, columns: string[]): boolean {
  const own = columnsOf(table).map((column) => column.name.toLowerCase());
  const shared = columns.filter((column) => own.includes(column.toLowerCase()));
  return shared.length * 2 > Math.min(own.length, columns.length);
}
