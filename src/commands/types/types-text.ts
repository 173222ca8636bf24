import type { Column, ColumnType, Table } from '../../load/database/catalog.ts';
import { keyOf, takesUuid } from '../../load/database/rows/schema-mismatches.ts';
import type { AppTables } from './app-tables.ts';
import { comment, docComment, indented, literal, propertyName } from './source-text.ts';

export const TYPES_FILE = 'etl.types.ts';
export const TYPES_HEADING = comment(
  "Written by `etl types` from the target's tables. Run that again when they change.",
);

const TYPES: Record<ColumnType, string> = {
  text: 'string',
  integer: 'number',
  decimal: 'number | string',
  boolean: 'boolean',
  json: 'object | string | number | boolean',
  time: 'Date | string',
  date: 'Date | string',
  uuid: 'string',
  list: 'readonly unknown[]',
  other: 'string | number | boolean',
};

/** A module that exports `Tables`: for each table, what a row of a mapping may and must hold. */
export function typesText({ tables, dialect }: AppTables): string {
  const lines = tables.flatMap((table) => [
    `${propertyName(table.name)}: {`,
    ...indented(writableColumns(table).flatMap((column) => columnLines(column, table, dialect))),
    '};',
  ]);
  return `${[TYPES_HEADING, '', 'export interface Tables {', ...indented(lines), '}'].join('\n')}\n`;
}

export function writableColumns(table: Table): Column[] {
  return [...table.columns.values()].filter(({ isComputed }) => !isComputed);
}

/** Whether a row must give it. A run makes up a key that is a number or a UUID. */
export function isRequired(column: Column, table: Table): boolean {
  const isMadeUp =
    column === keyOf({}, table) && !column.references && (column.type === 'integer' || takesUuid(column));
  return !column.isNullable && !column.hasDefault && !isMadeUp;
}

/** SQLite and MySQL keep flags in integer columns. */
export function takesFlag({ type, declared }: Column, dialect: AppTables['dialect']): boolean {
  return type === 'boolean' || (type === 'integer' && (dialect === 'sqlite' || declared.startsWith('tinyint')));
}

function columnLines(column: Column, table: Table, dialect: AppTables['dialect']): string[] {
  const { name, declared, isNullable, hasDefault, references } = column;
  const facts = [declared || 'any type', hasDefault && 'has a default', references && `refers to ${references}`];
  const type = `${typeOf(column, dialect)}${isNullable ? ' | null' : ''}`;
  return [
    docComment(facts.filter(Boolean).join(', ')),
    `${propertyName(name)}${isRequired(column, table) ? '' : '?'}: ${type};`,
  ];
}

function typeOf(column: Column, dialect: AppTables['dialect']): string {
  const { type, choices, declared } = column;
  if (choices) return choices.map(literal).join(' | ') || 'never';
  if (type === 'list' && /^(?:text|char|citext|uuid)/.test(declared)) return 'readonly string[]';
  if (type !== 'integer') return TYPES[type];
  if (declared.startsWith('bigint')) return 'number | bigint';
  return takesFlag(column, dialect) ? 'number | boolean' : TYPES.integer;
}
