import { sql } from 'kysely';
import { columnKindOf, type SourceTable, type TableDefinition } from '../../model/source-table.ts';
import { groupBy } from '../../support/collections.ts';
import { EtlError } from '../../support/errors.ts';
import { suggestion } from '../../support/suggest.ts';
import type { Connection } from './connection.ts';
import type { SiteTables } from './site-tables.ts';

/** Finds a table of `mapping.sourceTables`, and the key to page it by. */
export async function findSourceTable(tables: SiteTables, name: string): Promise<SourceTable> {
  const { source, install } = tables;
  const refusal = (reason: string): EtlError => new EtlError(`mapping.sourceTables.${name}: ${reason}`);
  if (source.isExport)
    throw refusal(
      `${source.api ? 'the REST API gives' : 'an export holds'} no tables. Give --source a dump or the database, or take it out of the mapping.`,
    );

  const all = [...new Set([...source.tables, ...(source.passedOver?.keys() ?? [])])];
  // A network shares some tables, and a site's own code may have made one without any prefix.
  const fullName = [tables.fullName(name), install.networkPrefix + name, name].find((one) => all.includes(one));
  if (fullName === undefined) {
    const names = all.map((one) => (one.startsWith(install.prefix) ? one.slice(install.prefix.length) : one));
    throw refusal(`${source.label} has no table ${install.prefix}${name}. ${suggestion(name, names)}`);
  }

  const definition = source.file ? source.wholeCopies?.get(fullName) : await describe(source, fullName);
  if (!definition)
    throw refusal(
      `the dump has no CREATE TABLE for ${fullName} before its rows. Make it again with the tables' definitions.`,
    );
  const key = usableKey(definition);
  if (!key)
    throw refusal(
      `${fullName} has no primary key, and no unique key on NOT NULL columns, so a rerun could not tell its rows apart. Add one in a copy of the database: ALTER TABLE ${fullName} ADD etl_id SERIAL.`,
    );
  tables.read.add(fullName);
  return { name, fullName, key, columns: definition.columns };
}

/** The choice must not depend on the order of the keys, which a dump and its database list differently. */
function usableKey({ columns, primaryKey, uniqueKeys }: TableDefinition): string[] | undefined {
  const isExact = (name: string): boolean =>
    columns.some((column) => column.name === name && !['float', 'bit'].includes(column.kind));
  const isRequired = (name: string): boolean => columns.some((column) => column.name === name && !column.isNullable);
  const others = uniqueKeys
    .filter((key) => key.every(isRequired))
    .sort((a, b) => a.length - b.length || (a.join() < b.join() ? -1 : 1));
  return [primaryKey, ...others].find((key) => key.length > 0 && key.every(isExact));
}

async function describe({ db, identity }: Connection, table: string): Promise<TableDefinition> {
  const ofTable = sql`table_schema = database() and table_name = ${table}`;
  const [columnQuery, keyQuery] = identity
    ? [
        sql`select column_name as name, data_type as type, is_nullable = 'YES' as nullable
          from information_schema.columns where ${ofTable} order by ordinal_position`,
        sql`select index_name as owner, column_name as name
          from information_schema.statistics where ${ofTable} and non_unique = 0 order by seq_in_index`,
      ]
    : [
        sql`select name, type, not "notnull" as nullable from pragma_table_info(${table})`,
        sql`select 'PRIMARY' as owner, name, pk as place from pragma_table_info(${table}) where pk
          union all select list.name, info.name, info.seqno from pragma_index_list(${table}) list, pragma_index_info(list.name) info
          where list."unique" and not list.partial order by place`,
      ];
  const columns = (await columnQuery.execute(db)).rows as { name: string; type: string; nullable: number }[];
  const keys = groupBy((await keyQuery.execute(db)).rows as { owner: string; name: string }[], ({ owner }) => owner);
  return {
    columns: columns.map(({ name, type, nullable }) => ({
      name,
      kind: columnKindOf(String(type)),
      isNullable: Boolean(Number(nullable)),
    })),
    primaryKey: keys.get('PRIMARY')?.map(({ name }) => name) ?? [],
    uniqueKeys: [...keys.values()].map((parts) => parts.map(({ name }) => name)),
  };
}
