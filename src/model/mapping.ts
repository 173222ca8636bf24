import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { SourceRow } from './reader.ts';
import type { RecordKind, Records, Term } from './records.ts';
import { isTableKind, type Kind, type RowKey, tableOf } from './source-table.ts';

/** Stands for the id that another record has in the target. It may be written before or after this one. */
export class Ref {
  constructor(
    readonly kind: string,
    readonly sourceId: RowKey,
  ) {}

  toJSON(): never {
    throw new Error("a ref() must be a column's whole value, not a part of one");
  }
}

/**
 * The id that a record has, or will have, in the target. A row of `sourceTables` goes by its table's name and its key.
 *
 * @example
 * ({ author_id: ref('user', post.authorId), ride_id: ref('rides', 12) })
 */
export function ref(kind: RecordKind | (string & {}), sourceId: RowKey): Ref;
export function ref(kind: RecordKind | (string & {}), sourceId: RowKey | null | undefined): Ref | null;
export function ref(kind: RecordKind | (string & {}), sourceId: RowKey | null | undefined): Ref | null {
  return sourceId === null || sourceId === undefined ? null : new Ref(kind, sourceId);
}

/** The time at which a row is written, or in `withdraw` withdrawn. It is no difference to a rerun or to `verify`. */
export const NOW = 'wp-etl:now';

export class Skip {
  constructor(readonly reason: string) {}
}

/** Leaves a record behind. The report counts it under this reason. */
export function skip(reason: string): Skip {
  return new Skip(reason);
}

/** Objects and arrays are stored as JSON, and undefined as NULL. Columns that a row leaves out are never touched. */
export type Row = Record<string, string | number | bigint | boolean | Date | Ref | object | null | undefined>;

/** The rows that one record becomes. */
export interface Mapped {
  table: string;
  /** Without its key, it gets a new one: the next number or a UUID, whichever the column takes. */
  row: Row;
  /** The column that identifies the row. Default: the table's primary key. */
  key?: string;
  /** A natural key. An existing row with the same values stands for the record, and is left as it is. */
  match?: string | string[];
  /** Gives the row a new key where its own is taken. Otherwise the record is rejected. */
  renumber?: boolean;
  /** Unique columns that allow NULL, and whose value may pass from one record to another between two runs. */
  unique?: string[];
  /** Columns of the row that are left out where the table does not have them. */
  optional?: string[];
  /** The values that unpublish the row once its record is trashed or left out. Without them it is then removed. */
  withdraw?: Record<string, string | number | boolean | null>;
  /** Replaced as a whole whenever the record is written. */
  children?: ChildRows[];
  /** A zod or other Standard Schema that the row must pass. */
  validate?: StandardSchemaV1;
}

export interface ChildRows {
  table: string;
  /** The column that receives the parent row's key. */
  foreignKey: string;
  /** Further columns that tell this parent's rows from others', such as the type in a polymorphic table. */
  scope?: Record<string, string | number>;
  rows: Row[];
  validate?: StandardSchemaV1;
}

/** Null leaves the record behind, as `skip()` does. */
export type MapRecord<Record> = (record: Record) => Mapped | Skip | null;

/** A function for each kind of record that the target takes. The other kinds are skipped. */
export type Mapping = { [K in RecordKind]?: MapRecord<Records[K]> } & {
  /** A function for each further table of the source to take, by its name without the prefix. */
  sourceTables?: Record<string, MapRow>;
  /** Says that the tables are the default schema's: made by wp-etl, or by the Laravel kit's migrations. */
  tables?: 'default' | 'laravel';
  /** Gives a term another name or slug, before addresses are worked out. Terms of one taxonomy and slug are merged. */
  renameTerm?: RenameTerm;
  /** The columns that receive a file's size and checksum once it has been copied, and the one that names it. */
  files?: FileColumns;
};

/** A method's type, so that the function may declare its row's own type. */
export type MapRow = { map(row: SourceRow): ReturnType<MapRecord<SourceRow>> }['map'];

export function mapOf(mapping: Mapping, kind: Kind): MapRecord<object> | undefined {
  return (isTableKind(kind) ? mapping.sourceTables?.[tableOf(kind)] : mapping[kind]) as MapRecord<object> | undefined;
}

export function sourceTablesOf(mapping: Mapping | undefined): string[] {
  return Object.keys(mapping?.sourceTables ?? {});
}

export type RenameTerm = (
  term: Pick<Term, 'id' | 'taxonomy' | 'name' | 'slug'>,
) => Partial<Pick<Term, 'name' | 'slug'>> | null | undefined;

export interface FileColumns {
  table: string;
  file: string;
  bytes: string;
  checksum: string;
}
