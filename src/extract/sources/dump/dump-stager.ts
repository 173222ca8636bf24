import type { ExtraTables } from '../../../model/options.ts';
import type { TableLayout } from '../../../model/reader.ts';
import { codeOf, EtlError, messageOf } from '../../../support/errors.ts';
import type { Manifest } from '../../backups/layouts.ts';
import { CutShortError } from '../parts/part.ts';
import type { Stage, Stager } from '../staging/stage.ts';
import { columnsOf, layoutFor } from '../staging/tables.ts';
import { type DumpHandler, DumpParser, type RowHandler } from './dump-parser.ts';
import { Placeholders } from './placeholders.ts';
import { DumpSyntaxError } from './scanner.ts';
import { addKeys, tableDefinition } from './table-definition.ts';

/** Copies WordPress's tables out of one or more dumps. */
export class DumpStager implements Stager, DumpHandler {
  private file = '';
  private database = '';
  private readonly databases = new Set<string>();
  private readonly homes = new Map<string, { file: string; database: string }>();
  private readonly declaredColumns = new Map<string, string[]>();
  /** The row counts of the tables that are not copied, by database. */
  private readonly passedOver = new Map<string, Map<string, number>>();
  private readonly placeholders: Placeholders;
  /** Dumps with one statement a row would otherwise prepare one for each. */
  private latest: { signature: string; onRow: RowHandler | undefined } | undefined;

  constructor(
    private readonly stage: Stage,
    private readonly chosenDatabase: string | undefined,
    private readonly extra: ExtraTables = { layouts: {}, whole: [] },
    manifest?: Manifest,
  ) {
    this.placeholders = new Placeholders(stage, manifest);
  }

  async read(chunks: AsyncIterable<Buffer>, file: string): Promise<void> {
    this.file = file;
    const parser = new DumpParser(this);
    try {
      await feed(parser, chunks);
    } catch (error) {
      if (!(error instanceof DumpSyntaxError) && codeOf(error) !== 'SQLITE_MISMATCH') throw error;
      throw new EtlError(
        `${file} is damaged at line ${parser.line} (${messageOf(error)}): make the dump again, with mysqldump or wp db export.`,
      );
    }
    if (parser.cut) throw new CutShortError(file, `line ${parser.line}: ${parser.cut}`);
  }

  finish(): void {
    if (this.chosenDatabase !== undefined && !this.databases.has(this.chosenDatabase)) {
      throw new EtlError(
        `${this.file} has no database ${this.chosenDatabase}: ${this.databases.size > 0 ? `choose one of ${[...this.databases].join(', ')}` : 'leave out --database'}.`,
      );
    }
    // A dump of a whole server also holds databases that have nothing to do with the site.
    const homes = new Set([...this.homes.values()].map(({ database }) => database));
    for (const [database, tables] of this.passedOver) {
      if (homes.size > 0 && !homes.has(database)) continue;
      for (const [written, rows] of tables) this.stage.notePassedOver(this.placeholders.tableName(written), rows);
    }
    this.placeholders.finish();
  }

  useDatabase(name: string): void {
    if (name !== this.database) this.latest = undefined;
    this.database = name;
    this.databases.add(name);
  }

  strayByte(): void {
    this.stage.note('stray-bytes', this.file);
  }

  strayLine(): void {
    this.stage.note('stray-lines', this.file);
  }

  createTable(written: string, columns: string[], isLatin1: boolean, definitions: string[]): void {
    if (!this.isChosen) return;
    const name = this.placeholders.tableName(written);
    this.declaredColumns.set(name, columns);
    this.latest = undefined;
    const layout = layoutFor(name, this.extra.layouts);
    const table = layout && resembles(layout, columns) ? layout : undefined;
    // Rows that came before the definition were passed over, and a copy would lack them.
    const isWhole =
      this.extra.whole.some((suffix) => name.endsWith(suffix)) &&
      (this.homes.has(name) || !(this.stage.has(name) || this.passedOver.get(this.database)?.get(written)));
    if (!table) this.countPassedOver(written, 0);
    if (!table && !isWhole) return;

    const { file, database } = this;
    const earlier = this.homes.get(name);
    if (earlier && earlier.database !== database) {
      throw new EtlError(
        `${file} holds ${name} in two databases, ${earlier.database} and ${database}: choose one with --database.`,
      );
    }
    if (earlier && earlier.file !== file)
      throw new EtlError(
        `${earlier.file} and ${file} both hold ${name}: give --source only the dump to migrate, or --database its file name.`,
      );
    this.homes.set(name, { file, database });
    // Its rows may have come first, from a file of their own.
    if (table && (earlier || !this.stage.has(name))) this.stage.create(name, table);
    if (isWhole) this.stage.whole.create(name, tableDefinition(columns, definitions));
    if (isLatin1) this.stage.markLatin1(name);
  }

  alterTable(written: string, changes: string[]): void {
    const copy = this.stage.whole.copies.get(this.placeholders.tableName(written));
    if (copy && this.isChosen) addKeys(copy, changes);
  }

  insertInto(written: string, columns: string[] | undefined): RowHandler | undefined {
    if (!this.isChosen) return undefined;
    const signature = `${written}(${columns ?? ''})`;
    if (this.latest?.signature !== signature) this.latest = { signature, onRow: this.rowHandler(written, columns) };
    return this.latest.onRow;
  }

  skippedRow(written: string): void {
    if (this.isChosen) this.countPassedOver(written, 1);
  }

  private countPassedOver(written: string, rows: number): void {
    const tables = this.passedOver.get(this.database) ?? new Map<string, number>();
    this.passedOver.set(this.database, tables.set(written, (tables.get(written) ?? 0) + rows));
  }

  private get isChosen(): boolean {
    return (this.chosenDatabase ?? this.database) === this.database;
  }

  private rowHandler(written: string, listed: string[] | undefined): RowHandler | undefined {
    const name = this.placeholders.tableName(written);
    const stated = listed ?? this.declaredColumns.get(name);
    const table = layoutFor(name, this.extra.layouts);
    const insert =
      table && (!stated || resembles(table, stated))
        ? this.stage.inserter(name, table, stated ?? columnsOf(table).map((column) => column.name))
        : undefined;
    const whole = stated && this.stage.whole.inserter(name, stated);
    if (!insert && !whole) return undefined;

    const onRow: RowHandler = (values) => {
      if (stated && values.length !== stated.length) {
        throw new DumpSyntaxError(`a row of ${name} has ${values.length} values for ${stated.length} columns`);
      }
      whole?.insert(values);
      const texts = (whole ? values.map((value) => value?.toString() ?? null) : values) as (string | null)[];
      this.placeholders.watch(texts);
      if (insert) insert(texts);
      else this.countPassedOver(written, 1);
    };
    return Object.assign(onRow, { isBinary: whole?.isBinary });
  }
}

async function feed(parser: DumpParser, chunks: AsyncIterable<Buffer>): Promise<void> {
  try {
    for await (const chunk of chunks) parser.write(chunk);
  } catch (error) {
    // A gzip that is cut short still gave whole rows.
    if (error instanceof CutShortError) parser.flush();
    throw error;
  }
  parser.flush();
}

/** Tells WordPress's table, give or take a few columns, from a plugin's whose name only ends alike. */
function resembles(table: TableLayout, columns: string[]): boolean {
  const own = columnsOf(table).map((column) => column.name.toLowerCase());
  const shared = columns.filter((column) => own.includes(column.toLowerCase()));
  return shared.length * 2 > Math.min(own.length, columns.length);
}
