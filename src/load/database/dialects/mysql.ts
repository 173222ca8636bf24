import { hash } from 'node:crypto';
import { sql } from 'kysely';
import { isMysqlWorking } from '../../../support/connections/connect-mysql.ts';
import { DATABASE_IDENTITY } from '../../../support/connections/mysql-options.ts';
import { codeOf, messageOf } from '../../../support/errors.ts';
import {
  addUniqueKey,
  type Catalog,
  type Column,
  type ColumnType,
  declaredLimits,
  emptyTable,
  integerRange,
} from '../catalog.ts';
import { countFrom, type Db, type Dialect, type Fault, NETWORK_FAULT } from './dialect.ts';
import { digestHere, digestOnServer, lacksMd5 } from './mysql-digest.ts';
import { refuseOldServer } from './refuse-old-server.ts';

const INTEGER_BITS: Record<string, number> = { tinyint: 8, smallint: 16, mediumint: 24, int: 32, bigint: 64 };
// biome-ignore format: a table of names reads best in few lines
const TYPES: Record<string, ColumnType> = {
  char: 'text', varchar: 'text', tinytext: 'text', text: 'text', mediumtext: 'text', longtext: 'text', enum: 'text',
  decimal: 'decimal', json: 'json', datetime: 'time', timestamp: 'time', date: 'date', uuid: 'uuid',
};
const TIMESTAMP_PERIOD: [string, string] = ['1970-01-01 00:00:01', '2038-01-19 03:14:07'];

/** A truncated or unfit value, a missing one, a row or key too long, invalid JSON, a failed CHECK. */
const DATA_ERRORS = [1265, 1364, 1366, 1118, 3140, 3157, 3819, 4025];
/** A deadlock, and a lock that was waited for too long. */
const CLASHES = [1205, 1213];
/** A shutdown, a kill, and a timeout for idleness. */
const DISCONNECTIONS = [1053, 1927, 4031];

/** How long a session that was terminated may take to let go of its tag. */
const TAG_SECONDS = 10;

export const mysql: Dialect = {
  name: 'mysql',
  types: {
    id: 'bigint auto_increment',
    integer: 'bigint',
    flag: 'boolean',
    name: 'varchar(255)',
    text: 'longtext',
    json: 'json',
    time: 'datetime',
    decimal: 'decimal(26,8)',
  },
  mostValues: 65_535,
  quote: (identifier) => `\`${identifier.replaceAll('`', '``')}\``,
  placeholder: () => '?',
  faultOf,

  async startSession(db, { tag, idleSeconds }) {
    const { rows } = await sql<Record<'mode' | 'zone' | 'idle' | 'packet' | 'identity' | 'name' | 'version', string>>`
      select @@sql_mode as mode, @@time_zone as zone, @@wait_timeout as idle, @@max_allowed_packet as packet,
        ${sql.raw(DATABASE_IDENTITY)} as identity, database() as name, version() as version`.execute(db);
    const [before] = rows;
    refuseOldServer(before?.version.includes('MariaDB') ? 'MariaDB' : 'MySQL', before?.version ?? '');
    // A lock's name has at most 64 characters, and holds for the whole server.
    const lock = `wp-etl ${hash('md5', before?.name ?? '')}`;
    // Without a strict mode the server cuts what is too long, and the driver's escaping needs backslashes to count.
    await sql`set names utf8mb4, sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION', time_zone = '+00:00',
      wait_timeout = ${idleSeconds}`.execute(db);
    await sql`select get_lock(${tagName(tag)}, ${TAG_SECONDS})`.execute(db);
    return {
      mostBytes: Number(before?.packet),
      identity: before?.identity,
      digest: (await lacksMd5(db)) ? digestHere : digestOnServer,
      async lock() {
        const { rows } = await sql<{ taken: unknown }>`select get_lock(${lock}, 0) as taken`.execute(db);
        return Number(rows[0]?.taken) === 1;
      },
      end: () =>
        sql`set sql_mode = ${before?.mode}, time_zone = ${before?.zone}, wait_timeout = ${Number(before?.idle)},
          @etl = release_lock(${lock}), @etl = release_lock(${tagName(tag)})`.execute(db),
    };
  },

  sessions: {
    isWorking: async (db, tag) => isMysqlWorking(db, await sessionWith(db, tag)),
    async terminate(db, tag) {
      const id = await sessionWith(db, tag);
      if (id) await sql`kill ${id}`.execute(db);
    },
  },
  readCatalog,

  async nextIds(db, table, key, count) {
    // The lock on the last row and the gap after it keeps the application from taking the same ids meanwhile.
    const { rows } = await sql<{ last: unknown }>`
      select ${sql.id(key.name)} as last from ${sql.id(table.name)} order by 1 desc limit 1 for update`.execute(db);
    return countFrom(Math.max(Number(rows[0]?.last ?? 0) + 1, table.nextId ?? 1), count);
  },
};

function tagName(tag: number): string {
  return `wp-etl session ${tag}`;
}

/** The id of the other session that has this tag, or 0. */
async function sessionWith(db: Db, tag: number): Promise<number> {
  const { rows } = await sql<{ id: unknown }>`
    select nullif(is_used_lock(${tagName(tag)}), connection_id()) as id`.execute(db);
  return Number(rows[0]?.id ?? 0);
}

function faultOf(error: unknown): Fault {
  const { errno = 0, sqlState = '', fatal }: { errno?: number; sqlState?: string; fatal?: boolean } = Object(error);
  if (/^(22|23|45)/.test(sqlState) || DATA_ERRORS.includes(errno)) return 'data';
  if (CLASHES.includes(errno)) return 'clash';
  const isLost =
    NETWORK_FAULT.test(codeOf(error)) || /CONNECTION/.test(codeOf(error)) || /closed state/.test(messageOf(error));
  return isLost || DISCONNECTIONS.includes(errno) || (fatal && !sqlState) ? 'connection' : 'other';
}

interface ColumnRow extends Record<'owner' | 'name' | 'base' | 'declared' | 'nullable' | 'extra', string> {
  standard: string | null;
  bytes: number | null;
  charset: string | null;
  collation: string | null;
}

async function readCatalog(db: Db): Promise<Catalog> {
  const catalog: Catalog = new Map();
  const tables = await sql<{ name: string; next: number | null; comment: string; engine: string }>`
    select table_name as name, auto_increment as next, table_comment as comment, engine as engine
    from information_schema.tables where table_schema = database() and table_type <> 'VIEW'`.execute(db);
  for (const { name, next, comment, engine } of tables.rows) {
    const lacksTransactions = /myisam|aria|memory|csv|archive/i.test(engine);
    catalog.set(name, { ...emptyTable(name), nextId: Number(next ?? 1), comment, lacksTransactions });
  }

  const columns = await sql<ColumnRow>`
    select table_name as owner, column_name as name, data_type as base, column_type as declared, is_nullable as nullable,
      extra as extra, column_default as standard, character_octet_length as bytes, character_set_name as charset,
      collation_name as collation
    from information_schema.columns where table_schema = database() order by ordinal_position`.execute(db);
  for (const row of columns.rows) catalog.get(row.owner)?.columns.set(row.name, columnOf(row));

  const keys = await sql<{ owner: string; name: string; columns: string }>`
    select table_name as owner, index_name as name, group_concat(column_name order by seq_in_index separator '\n') as columns
    from information_schema.statistics where table_schema = database() and non_unique = 0
    group by table_name, index_name having count(column_name) = count(*)`.execute(db);
  for (const { owner, name, columns } of keys.rows) {
    const table = catalog.get(owner);
    // A long text is kept unique through a column that holds its hash.
    const hashed = table?.columns.get(columns)?.isComputed ? columns.replace(/_hash$/, '') : columns;
    addUniqueKey(table, hashed.split('\n'), name === 'PRIMARY');
  }

  const parents = await sql<Record<'owner' | 'name' | 'parent', string>>`
    select table_name as owner, column_name as name, referenced_table_name as parent from information_schema.key_column_usage
    where table_schema = database() and referenced_table_name is not null`.execute(db);
  for (const { owner, name, parent } of parents.rows)
    Object.assign(catalog.get(owner)?.columns.get(name) ?? {}, { references: parent });

  await markMariadbJson(db, catalog);
  return catalog;
}

function columnOf({ name, base, declared, nullable, extra, standard, bytes, charset, collation }: ColumnRow): Column {
  const bits = INTEGER_BITS[base];
  const type = bits ? 'integer' : (TYPES[base] ?? 'other');
  const choices = base === 'enum' ? [...declared.matchAll(/'((?:''|[^'])*)'/g)] : undefined;
  return {
    name,
    type,
    declared,
    isNullable: nullable === 'YES',
    hasDefault: standard !== null || /auto_increment|generated/i.test(extra),
    isComputed: /(?:virtual|stored) generated/i.test(extra),
    range: bits ? integerRange(bits, declared.includes('unsigned')) : undefined,
    period: base === 'timestamp' ? TIMESTAMP_PERIOD : undefined,
    mostBytes: base.endsWith('text') ? Number(bytes) : undefined,
    choices: choices?.map(([, choice = '']) => choice.replaceAll("''", "'")),
    charset: charset && charset !== 'utf8mb4' ? charset : undefined,
    ignores: collation?.endsWith('_ci') ? (collation.includes('_as_') ? 'case' : 'case and accents') : undefined,
    ...(!choices && declaredLimits(type, declared)),
  };
}

/** MariaDB's JSON is a text with a CHECK. */
async function markMariadbJson(db: Db, catalog: Catalog): Promise<void> {
  const version = await sql<{ version: string }>`select version() as version`.execute(db);
  if (!version.rows[0]?.version.includes('MariaDB')) return;
  const { rows } = await sql<{ owner: string; clause: string }>`
    select table_name as owner, check_clause as clause from information_schema.check_constraints
    where constraint_schema = database()`.execute(db);
  for (const { owner, clause } of rows) {
    const column = catalog.get(owner)?.columns.get(/^json_valid\(`(.+)`\)$/.exec(clause)?.[1] ?? '');
    if (column) Object.assign(column, { type: 'json', declared: 'json' });
  }
}
