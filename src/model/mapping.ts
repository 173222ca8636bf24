import type { Json } from './json.ts';
import type { RecordKind, Records } from './records.ts';

/** Stands for the id that another record has in the target. It may be written before or after this one. */
export class Ref {
  constructor(
    readonly kind: RecordKind,
    readonly sourceId: number,
  ) {}
}

export function ref(kind: RecordKind, sourceId: number | null): Ref | null {
  return sourceId === null ? null : new Ref(kind, sourceId);
}

/** Objects and arrays are stored as JSON. Columns that a row leaves out are never touched. */
export type Row = Record<string, Json | Ref>;

/** The rows that one record becomes. */
export interface Mapped {
  table: string;
  /** The column that identifies the row. Default: `id`. */
  key?: string;
  row: Row;
  /** Columns whose value no two rows may share, and that may be NULL. A value can pass from one record to another. */
  unique?: string[];
  /** Replaced as a whole whenever the record is written. */
  children?: ChildRows[];
}

export interface ChildRows {
  table: string;
  /** The column that receives the parent row's key. */
  foreignKey: string;
  rows: Row[];
}

export interface Mapping {
  records: { [K in RecordKind]: (record: Records[K]) => Mapped };
  /** The columns that receive a file's size and checksum once it has been copied, and the one that names it. */
  files?: FileColumns;
}

export interface FileColumns {
  table: string;
  file: string;
  bytes: string;
  checksum: string;
}
