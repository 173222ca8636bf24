import { sql } from 'kysely';
import type { FileColumns } from '../../../model/mapping.ts';
import type { Catalog } from '../catalog.ts';
import type { Ledger } from '../ledger/ledger.ts';
import { qualified } from '../ledger/own-schema.ts';
import type { Link } from '../session.ts';

export async function copyFileFacts(link: Link, { table, file, bytes, checksum }: FileColumns): Promise<void> {
  const stored = sql`from ${sql.table(qualified(link, 'etl_files'))} as etl_files where etl_files.file = ${sql.ref(`${table}.${file}`)}`;
  await sql`
    update ${sql.table(table)}
    set ${sql.id(bytes)} = (select etl_files.bytes ${stored}), ${sql.id(checksum)} = (select etl_files.checksum ${stored})
    where coalesce(${sql.id(checksum)}, '') <> (select etl_files.checksum ${stored})
      or coalesce(${sql.id(bytes)}, -1) <> (select etl_files.bytes ${stored})`.execute(link.db);
}

/** Of two workers that moved a sequence at once, the one with the lower id may have been the last. */
export async function freeNextIds(ledger: Ledger, catalog: Catalog): Promise<void> {
  const { db, dialect } = ledger.link;
  for (const layout of (await ledger.layouts()).values()) {
    const table = catalog.get(layout.table);
    if (table) await dialect.afterInsert?.(db, table);
  }
}
