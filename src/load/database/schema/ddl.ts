import type { Dialect } from '../dialects/dialect.ts';
import type { ColumnSpec, SchemaStep, TableSpec } from './table-spec.ts';

/** MySQL commits each statement by itself, so after a kill this is what tells our tables from others of their name. */
export const OUR_COMMENT = 'Created by wp-etl';
/** As much of a text as fits into any of MySQL's indexes. */
const PREFIX = 191;

export function upStatements({ create = {}, add = {}, after = [] }: SchemaStep, dialect: Dialect): string[] {
  return [
    ...Object.entries(create).flatMap(([name, spec]) => createTable(name, spec, dialect)),
    ...Object.entries(add).flatMap(([table, columns]) =>
      columns.map(
        (column) => `alter table ${dialect.quote(table)} add column ${columnDefinition(column, false, dialect)}`,
      ),
    ),
    ...after,
  ];
}

export function downStatements({ create = {}, add = {} }: SchemaStep, { quote }: Dialect): string[] {
  return [
    ...Object.entries(add).flatMap(([table, columns]) =>
      columns.map(({ name }) => `alter table ${quote(table)} drop column ${quote(name)}`),
    ),
    ...Object.keys(create)
      .reverse()
      .map((table) => `drop table if exists ${quote(table)}`),
  ];
}

function createTable(name: string, { columns, key = [], indexes = [] }: TableSpec, dialect: Dialect): string[] {
  const { quote } = dialect;
  const isMysql = dialect.name === 'mysql';
  const isLong = (name: string): boolean => columns.some((column) => column.name === name && column.type === 'text');
  const primaryKey = [...key, ...columns.filter(({ type }) => type === 'id').map(({ name }) => name)];
  const hasLongKey = dialect.name !== 'sqlite' && primaryKey.some(isLong);
  const unique = [
    ...columns.filter((column) => column.unique).map(({ name }) => name),
    ...(hasLongKey ? primaryKey : []),
  ];
  const compared = [...primaryKey, ...unique, ...indexes.flat()];

  const lines = [
    ...columns.map((column) => columnDefinition(column, compared.includes(column.name), dialect)),
    ...(!hasLongKey ? [`primary key (${primaryKey.map(quote).join(', ')})`] : []),
    ...(hasLongKey && isMysql ? ['row_id bigint not null auto_increment invisible primary key'] : []),
    ...unique.flatMap((column) => uniqueText(name, column, dialect)),
    ...columns.flatMap(({ name, references: to }) =>
      to ? `foreign key (${quote(name)}) references ${quote(to.table)} (id) on delete ${to.onDelete}` : [],
    ),
  ];
  const indexList = indexes.map((index) => ({
    index: quote(`${name}_${index.join('_')}_index`),
    list: index.map((column) => quote(column) + (isMysql && isLong(column) ? `(${PREFIX})` : '')).join(', '),
  }));
  const table = (lines: string[]): string => `create table ${quote(name)} (\n  ${lines.join(',\n  ')}\n)`;

  if (!isMysql)
    return [table(lines), ...indexList.map(({ index, list }) => `create index ${index} on ${quote(name)} (${list})`)];
  const options = `engine = InnoDB charset = utf8mb4 collate = utf8mb4_unicode_ci comment = '${OUR_COMMENT}'`;
  return [`${table([...lines, ...indexList.map(({ index, list }) => `index ${index} (${list})`)])} ${options}`];
}

function columnDefinition(
  { name, type, required, default: standard }: ColumnSpec,
  isCompared: boolean,
  dialect: Dialect,
): string {
  // MySQL's usual collations take /café and /cafe for one address.
  const isExact = dialect.name === 'mysql' && (type === 'name' || (type === 'text' && isCompared));
  const value = type === 'flag' && dialect.name === 'postgres' ? Boolean(standard) : standard;
  return [
    dialect.quote(name),
    dialect.types[type],
    isExact && 'collate utf8mb4_bin',
    required && 'not null',
    standard !== undefined && `default ${value}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** An ordinary index ends at 768 characters on MySQL and 2,700 bytes on PostgreSQL, and an address may be longer. */
function uniqueText(table: string, column: string, { name, quote }: Dialect): string[] {
  if (name === 'sqlite') return [`unique (${quote(column)})`];
  const constraint = quote(`${table}_${column}_unique`);
  if (name === 'postgres') return [`constraint ${constraint} exclude using hash (${quote(column)} with =)`];
  return [
    `${quote(`${column}_hash`)} binary(32) as (unhex(sha2(${quote(column)}, 256))) stored invisible`,
    `unique ${constraint} (${quote(`${column}_hash`)})`,
    `index ${quote(`${table}_${column}_index`)} (${quote(column)}(${PREFIX}))`,
  ];
}
