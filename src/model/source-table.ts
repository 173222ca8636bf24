import { PIPELINE_NAMES } from './pipeline-names.ts';
import type { SourceRow } from './reader.ts';
import { RECORD_KINDS, type RecordKind, type Records } from './records.ts';

/** The kind of the rows of a table in `mapping.sourceTables`. */
export type TableKind<Name extends string = string> = `table:${Name}`;

/** Any kind of record that a run migrates. */
export type Kind = RecordKind | TableKind;

export type RecordOf<K extends Kind> = K extends RecordKind ? Records[K] : SourceRow;

/** How a column's values reach a mapping. `label` is an ENUM or a SET, which does not sort as its text does. */
export type ColumnKind = 'integer' | 'float' | 'bit' | 'bytes' | 'label' | 'json' | 'text';

export interface TableDefinition {
  columns: { name: string; kind: ColumnKind; isNullable: boolean }[];
  primaryKey: string[];
  uniqueKeys: string[][];
}

/** A table that the mapping takes, as it was found in the source. */
export interface SourceTable extends Pick<TableDefinition, 'columns'> {
  /** As the mapping calls it. */
  name: string;
  /** With its prefix. */
  fullName: string;
  /** The columns that identify a row. */
  key: string[];
}

/** One value for each column of a key. */
export type RowKey = number | bigint | string | Uint8Array | (number | bigint | string | Uint8Array)[];

export const TABLE_NAME = /^[\w$-]+$/;

export function tableKind(name: string): TableKind {
  return `table:${name}`;
}

export function isTableKind(kind: string): kind is TableKind {
  return kind.startsWith('table:');
}

export function tableOf(kind: TableKind): string {
  return kind.slice(tableKind('').length);
}

/** What `--only` and the counts call a table: its name, unless that already means something else there. */
export function pipelineNameOf(table: string): string {
  return [...PIPELINE_NAMES, ...RECORD_KINDS, 'files'].includes(table) ? tableKind(table) : table;
}

/** A row's key as one text, which is its id in the ledger. */
export function rowId(key: RowKey): string {
  const texts = [key]
    .flat()
    .map((part) => (part instanceof Uint8Array ? Buffer.from(part).toString('hex') : String(part)));
  // An empty id would sort before the ledger's first page.
  return texts.length === 1 ? texts.join() || "''" : texts.map(encodeURIComponent).join('/');
}

const KINDS_OF_TYPES: [RegExp, ColumnKind][] = [
  [/^(?:(?:tiny|small|medium|big)?int(?:eger)?|year|bool(?:ean)?|serial)\b/, 'integer'],
  [/^(?:float|double|real)/, 'float'],
  [/^bit/, 'bit'],
  [/^(?:\w*(?:blob|binary|point|linestring|polygon)|geom)/, 'bytes'],
  [/^(?:enum|set)/, 'label'],
  // MariaDB's JSON is a LONGTEXT.
  [/^(?:json|longtext)/, 'json'],
];

export function columnKindOf(sqlType: string): ColumnKind {
  return KINDS_OF_TYPES.find(([pattern]) => pattern.test(sqlType.toLowerCase()))?.[1] ?? 'text';
}
