import { type SelectQueryBuilder, sql, type UnknownRow } from 'kysely';
import type { Install } from '../../model/install.ts';
import type { Warn } from '../../model/notices.ts';
import type { Encoding } from '../../model/options.ts';
import type { TableName, WordPressTables } from '../../model/wordpress.ts';
import type { Connection } from './connection.ts';
import { onEachRow, textRepair } from './text-repair.ts';

export const ROWS_A_PAGE = 1000;

const TEXT_COLUMNS = ['post_title', 'post_content', 'post_excerpt', 'name', 'description', 'meta_value'];
const NETWORK_TABLES: string[] = ['users', 'usermeta', 'sitemeta'];

/** The tables of one site, under their names without the prefix. Text that is read through it comes repaired. */
export class SiteTables {
  constructor(
    readonly source: Connection,
    readonly install: Install,
    private readonly encoding: Encoding,
    private readonly warn: Warn,
    /** The full names of those whose rows have been asked for. */
    readonly read = new Set<string>(),
    /** Gives what visitors saw of a text. */
    readonly shownText?: (stored: string) => string,
  ) {}

  has(table: string): boolean {
    return this.source.tables.includes(this.fullName(table));
  }

  fullName(table: string): string {
    return (NETWORK_TABLES.includes(table) ? this.install.networkPrefix : this.install.prefix) + table;
  }

  from<T extends TableName>(table: T): SelectQueryBuilder<WordPressTables, T, object> {
    const name = this.fullName(table);
    // A network's settings are only consulted, which carries none of its rows.
    if (table !== 'sitemeta') this.read.add(name);
    const repair = this.repairOf(table, name);
    const { shownText } = this;
    const db = this.source.db.withPlugin(
      onEachRow((row) => {
        repair(row);
        for (const column of shownText ? TEXT_COLUMNS : []) {
          const text = row[column];
          // Serialized data has the lengths of its texts in it.
          if (typeof text === 'string' && text && !/^[aO]:\d+:/.test(text)) row[column] = shownText?.(text);
        }
      }),
    );
    return db.selectFrom(`${name} as ${table}` as T) as SelectQueryBuilder<WordPressTables, T, object>;
  }

  repairOf(table: string, fullName: string): (row: UnknownRow) => void {
    return textRepair(table, this.source.latin1Tables.includes(fullName), this.encoding, this.warn);
  }
}

export async function* paged<T extends TableName, Row>(
  query: SelectQueryBuilder<WordPressTables, T, Row>,
  key: keyof Row & string,
): AsyncIterable<Row[]> {
  let last: unknown = -1;
  for (;;) {
    const rows = (await query
      .where(sql.ref(key), '>', last)
      .orderBy(sql.ref(key))
      .limit(ROWS_A_PAGE)
      .execute()) as Row[];
    if (rows.length > 0) yield rows;
    if (rows.length < ROWS_A_PAGE) return;
    last = rows.at(-1)?.[key];
  }
}
