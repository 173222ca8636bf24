import type { ColumnSpec, SpecType, TableSpec } from '../../../load/database/schema/table-spec.ts';
import { indented, phpList, phpString } from './php.ts';

/** What a migration does to one table, as PHP. `$this` has the methods in `kits/laravel/migration-methods`. */
export interface TableChange {
  /** The table, or each `table.column`, that must not exist yet. */
  names: string[];
  up: string;
  down: string;
}

/** Each takes the column's name as a PHP string. */
const COLUMN_TYPES: Record<SpecType, (name: string) => string> = {
  id: (name) => (name === "'id'" ? '$table->id()' : `$table->id(${name})`),
  integer: (name) => `$table->bigInteger(${name})`,
  decimal: (name) => `$this->decimal($table, ${name})`,
  flag: (name) => `$table->boolean(${name})`,
  name: (name) => `$table->string(${name}, 255)`,
  text: (name) => `$table->longText(${name})`,
  json: (name) => `$table->json(${name})`,
  // MySQL's timestamp holds only the years 1970 to 2038.
  time: (name) => `$table->dateTime(${name})`,
};

export function createTable(table: string, given: TableSpec): TableChange {
  const spec = withShortKey(given);
  const lines = [
    ...spec.columns.map((column) => columnLine(column, spec)),
    ...(spec.key ? [`$table->primary(${phpList(spec.key)});`] : []),
    ...plainIndexLines(table, spec),
  ];
  return {
    names: [table],
    up: [blueprint('create', table, lines), ...textIndexCalls(table, spec)].join('\n'),
    down: `Schema::dropIfExists(${phpString(table)});`,
  };
}

/** Adds the columns and indexes of `spec` to a table that exists. */
export function extendTable(table: string, spec: TableSpec): TableChange {
  const call = (method: string, ...texts: string[]): string =>
    `$this->${method}(${[table, ...texts].map(phpString).join(', ')});`;
  const alter = (lines: string[]): string[] => (lines.length > 0 ? [blueprint('table', table, lines)] : []);
  const names = spec.columns.map(({ name }) => name);

  const up = [
    ...spec.columns.flatMap(({ name, references }) =>
      references ? [call('addReference', name, references.table, references.onDelete)] : [],
    ),
    ...alter([
      ...spec.columns.filter((column) => !column.references).map((column) => columnLine(column, spec)),
      ...plainIndexLines(table, spec),
    ]),
    ...textIndexCalls(table, spec),
  ];
  const down = [
    ...spec.columns.filter((column) => column.references).map(({ name }) => call('dropReference', name)),
    ...spec.columns.filter((column) => column.unique).map(({ name }) => call('dropUniqueText', name)),
    ...alter((spec.indexes ?? []).map((columns) => `$table->dropIndex(${indexName(table, columns)});`)),
    `$this->dropColumns(${phpString(table)}, ${phpList(names)});`,
  ];
  return { names: names.map((name) => `${table}.${name}`), up: up.join('\n'), down: down.join('\n') };
}

/** Text of any length cannot be a primary key, so such a table gets an `id`, and the text is unique instead. */
function withShortKey(spec: TableSpec): TableSpec {
  const key = spec.key?.length === 1 ? spec.key[0] : undefined;
  if (!isText(key, spec)) return spec;
  const columns = spec.columns.map((column) => (column.name === key ? { ...column, unique: true } : column));
  return { columns: [{ name: 'id', type: 'id' }, ...columns], indexes: spec.indexes };
}

function columnLine(column: ColumnSpec, spec: TableSpec): string {
  const { name, type, references } = column;
  const isKeyed = column.unique || [spec.key ?? [], ...(spec.indexes ?? [])].flat().includes(name);
  const isNullable = !column.required && type !== 'id' && !spec.key?.includes(name);
  const calls = [
    references ? `$table->foreignId(${phpString(name)})` : COLUMN_TYPES[type](phpString(name)),
    isKeyed && (type === 'text' || type === 'name') && 'collation($this->exact())',
    isNullable && 'nullable()',
    column.default !== undefined && `default(${type === 'flag' ? Boolean(column.default) : column.default})`,
    references && `constrained(${phpString(references.table)})`,
    references && (references.onDelete === 'cascade' ? 'cascadeOnDelete()' : 'nullOnDelete()'),
  ];
  return `${calls.filter(Boolean).join('->')};`;
}

function plainIndexLines(table: string, spec: TableSpec): string[] {
  return (spec.indexes ?? [])
    .filter((columns) => !isText(columns.at(-1), spec))
    .map((columns) => `$table->index(${phpList(columns)}, ${indexName(table, columns)});`);
}

/** Blueprint has no index for long text that works in every database. */
function textIndexCalls(table: string, spec: TableSpec): string[] {
  return [
    ...spec.columns
      .filter((column) => column.unique)
      .map(({ name }) => `$this->uniqueText(${phpString(table)}, ${phpString(name)});`),
    ...(spec.indexes ?? [])
      .filter((columns) => isText(columns.at(-1), spec))
      .map((columns) => `$this->indexText(${phpString(table)}, ${phpList(columns)});`),
  ];
}

function isText(name: string | undefined, spec: TableSpec): boolean {
  return spec.columns.some((column) => column.name === name && column.type === 'text');
}

function indexName(table: string, columns: string[]): string {
  return phpString([table, ...columns, 'index'].join('_'));
}

function blueprint(method: 'create' | 'table', table: string, lines: string[]): string {
  return `Schema::${method}(${phpString(table)}, function (Blueprint $table) {\n${indented(lines.join('\n'))}\n});`;
}
