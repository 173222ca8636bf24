import { sql } from 'kysely';
import { LARGE_CACHE } from '../../../support/connections/sqlite.ts';
import { codeOf } from '../../../support/errors.ts';
import { addUniqueKey, type Catalog, type ColumnType, declaredLimits, emptyTable } from '../catalog.ts';
import { bytesIn, countFrom, type Db, type Dialect, digestIn, doubleQuoted } from './dialect.ts';

/** SQLite takes any name for a type, so the name is all that says what the application expects. */
const TYPES: [RegExp, ColumnType][] = [
  [/bool/, 'boolean'],
  [/int/, 'integer'],
  [/json/, 'json'],
  [/datetime|timestamp/, 'time'],
  [/date/, 'date'],
  [/uuid/, 'uuid'],
  [/char|text|clob/, 'text'],
  [/decimal|numeric/, 'decimal'],
];

export const sqlite: Dialect = {
  name: 'sqlite',
  types: {
    id: 'integer',
    integer: 'integer',
    flag: 'integer',
    name: 'text',
    text: 'text',
    json: 'text',
    time: 'text',
    decimal: 'text',
  },
  mostValues: 32_766,
  mostRows: 40,
  quote: doubleQuoted,
  placeholder: () => '?',
  faultOf: (error) => (/^SQLITE_(CONSTRAINT|TOOBIG|MISMATCH)/.test(codeOf(error)) ? 'data' : 'other'),

  async startSession(db) {
    await sql`pragma foreign_keys = on`.execute(db);
    await sql.raw(LARGE_CACHE).execute(db);
    return {
      mostBytes: 500_000_000,
      digest: (columns) => ({
        ...digestIn(`cast(concat_ws(x'1f', ${columns.map((column) => `ifnull(${column}, x'00')`)}) as blob)`),
        bytes: bytesIn(columns),
      }),
      // A file is locked when it is opened.
      lock: async () => true,
      end: async () => {},
    };
  },
  readCatalog,

  async nextIds(db, table, key, count) {
    const { rows } = await sql<{ last: number | null }>`
      select max(${sql.id(key.name)}) as last from ${sql.id(table.name)}`.execute(db);
    return countFrom(Math.max(rows[0]?.last ?? 0, (table.nextId ?? 1) - 1) + 1, count);
  },
};

async function readCatalog(db: Db): Promise<Catalog> {
  const catalog: Catalog = new Map();
  type Row = { of: string; name: string; type: string; parent: string | null; standard: string | null };
  const columns = await sql<Row & { required: number; pk: number; hidden: number }>`
    select t.name as "of", c.name, lower(c.type) as type, c."notnull" as required, c.dflt_value as standard, c.pk, c.hidden,
      (select p.name from pragma_foreign_key_list(t.name) f join sqlite_master p on p.name = f."table" collate nocase
        where f."from" = c.name) as parent
    from sqlite_master t, pragma_table_xinfo(t.name) c where t.type = 'table' order by t.name, c.cid`.execute(db);

  for (const { of, name, type: declared, required, standard, pk, hidden, parent } of columns.rows) {
    const table = catalog.get(of) ?? emptyTable(of);
    catalog.set(of, table);
    const type = TYPES.find(([pattern]) => pattern.test(declared))?.[1] ?? 'other';
    if (pk) table.primaryKey[pk - 1] = name;
    table.columns.set(name, {
      name,
      type,
      declared,
      isNullable: !required && !pk,
      hasDefault: standard !== null || hidden > 0,
      isComputed: hidden > 1,
      references: parent ?? undefined,
      ...declaredLimits(type, declared),
    });
  }
  for (const table of catalog.values()) {
    const key = table.columns.get(table.primaryKey.join());
    if (key?.declared === 'integer') key.hasDefault = true;
    if (table.primaryKey.length > 0) table.uniqueKeys.push(table.primaryKey);
  }
  await addUniqueIndexes(db, catalog);

  if (catalog.delete('sqlite_sequence')) {
    const { rows } = await sql<{ name: string; seq: number }>`select name, seq from sqlite_sequence`.execute(db);
    for (const { name, seq } of rows) Object.assign(catalog.get(name) ?? {}, { nextId: seq + 1 });
  }
  return catalog;
}

async function addUniqueIndexes(db: Db, catalog: Catalog): Promise<void> {
  const { rows } = await sql<{ of: string; columns: string }>`
    select t.name as "of", json_group_array(json_array(c.name, upper(c.coll))) as columns
    from sqlite_master t, pragma_index_list(t.name) i, pragma_index_xinfo(i.name) c
    where t.type = 'table' and i."unique" and not i.partial and i.origin <> 'pk' and c.key
    group by i.name having count(c.name) = count(*)`.execute(db);
  for (const row of rows) {
    const table = catalog.get(row.of);
    const columns: [name: string, collation: string][] = JSON.parse(row.columns);
    for (const [name, collation] of columns) {
      if (collation === 'NOCASE') Object.assign(table?.columns.get(name) ?? {}, { ignores: 'case' });
    }
    const names = columns.map(([name]) => name);
    addUniqueKey(table, names, false);
  }
}
