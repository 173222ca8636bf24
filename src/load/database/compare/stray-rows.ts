import type { FileColumns } from '../../../model/mapping.ts';
import type { Kind } from '../../../model/source-table.ts';
import { LEGACY_ID, type Stray } from '../../../model/target.ts';
import { groupBy } from '../../../support/collections.ts';
import { pagesOf } from '../copy-rows.ts';
import { ledgerTables } from '../ledger/tables.ts';
import type { WrittenTarget } from '../open-written.ts';

/** The rows that claim a WordPress id, and that the ledger does not know as that record's. */
export async function* unclaimedRows({ access, session }: WrittenTarget, kinds: Kind[]): AsyncIterable<Stray> {
  const homes = await access.read(({ link }) =>
    ledgerTables(link).selectFrom('etl_ledger').select(['kind', 'target_table']).distinct().execute(),
  );
  for (const [name, group] of groupBy(homes, (home) => home.target_table)) {
    const table = access.catalog.get(name);
    const [key, another] = table?.primaryKey ?? [];
    if (!table?.columns.has(LEGACY_ID) || !key || another || !group.every(({ kind }) => kinds.includes(kind))) continue;
    for await (const page of pagesOf(session, table, [key, LEGACY_ID])) {
      const rows = page.filter((row) => row[LEGACY_ID] !== null);
      // A term that several taxonomies shared is in the ledger under its new id.
      const ids = [...new Set(rows.flatMap((row) => [String(row[LEGACY_ID]), String(row[key])]))];
      const known = new Set<string>();
      for (const { kind } of group) {
        for (const entry of (await access.read((ledger) => ledger.entries(kind, ids))).values())
          if (entry.target_table === name) known.add(entry.target_id);
      }
      for (const row of rows.filter((row) => !known.has(String(row[key]))))
        yield {
          cause: 'extra-record',
          subject: `${group[0].kind} ${row[LEGACY_ID]}`,
          problem: `row ${row[key]} of ${name} claims this WordPress id, and no run wrote it`,
        };
    }
  }
}

/** The rows whose size or checksum is not that of the file as it was copied. */
export async function* wrongFileFacts({ access, session }: WrittenTarget, columns: FileColumns): AsyncIterable<Stray> {
  const table = access.catalog.get(columns.table);
  const key = table?.primaryKey[0] ?? columns.file;
  for await (const rows of table ? pagesOf(session, table, [key, columns.file, columns.bytes, columns.checksum]) : []) {
    const recorded = await access.read((ledger) =>
      ledger.storedFiles(rows.flatMap((row) => row[columns.file]?.toString() ?? [])),
    );
    for (const row of rows) {
      const file = recorded.get(String(row[columns.file]));
      for (const fact of file ? (['bytes', 'checksum'] as const) : []) {
        if (String(row[columns[fact]]) !== String(file?.[fact]))
          yield {
            subject: `media ${row[key]}`,
            problem: `${columns.table}.${columns[fact]} is not that of the file ${file?.file}`,
          };
      }
    }
  }
}
