import { hash } from 'node:crypto';
import { groupBy, runsBySize } from '../../../support/collections.ts';
import type { Catalog, SqlRow, SqlValue } from '../catalog.ts';
import type { Digest } from '../dialects/dialect.ts';
import type { Layout } from '../ledger/tables.ts';
import type { Link } from '../session.ts';
import { type Filter, selectRows } from '../statements.ts';
import { idValue } from './column-value.ts';

/** Of the values that are fetched in one query. A batch of ordinary records stays below it. */
const MOST_BYTES = 4_000_000;

/**
 * A hash of what each record's rows hold in the columns that were written, by id. It is read back and not worked out from
 * what was sent, so that nothing a database or a trigger does to a value passes for an edit.
 */
export async function fingerprintsIn(
  link: Link,
  catalog: Catalog,
  layout: Layout,
  ids: string[],
): Promise<Map<string, string>> {
  const { quote } = link.dialect;
  const digestsOf = async (
    table: string,
    key: string,
    columns: string[],
    scope?: SqlRow,
  ): Promise<Map<string, string>> => {
    const digests = new Map<string, string>();
    const known = catalog.get(table)?.columns;
    const column = known?.get(key);
    if (!column) return digests;
    // A column that was dropped since changes the hash, which errs on the side of the application's edits.
    const present = [key, ...columns.filter((name) => known?.has(name))];
    const digest = link.digest(present.map(quote));
    const selection = [`${quote(key)} as id`, ...digest.selection];
    const filter = { column: key, values: ids.map((id) => idValue(id, column)), scope };
    for (const values of await inRuns(link, table, filter, digest)) {
      const rows = await selectRows<Parameters<Digest['of']>[0]>(link, table, selection, { ...filter, values });
      for (const [id, group] of groupBy(rows, ({ id }) => String(id))) {
        const hashes = group.map((row) => hash('sha1', digest.of(row)));
        digests.set(id, hashes.sort().join());
      }
    }
    return digests;
  };

  const main = await digestsOf(layout.table, layout.key, layout.columns);
  const sets = [main];
  for (const { table, foreignKey, columns, scope } of layout.children)
    sets.push(await digestsOf(table, foreignKey, columns, scope));
  return new Map(
    [...main.keys()].map((id) => [id, hash('sha1', sets.map((set) => set.get(id)).join(' ')).slice(0, 16)]),
  );
}

/** Cuts a filter's values into runs whose rows are small enough to fetch together. */
async function inRuns(link: Link, table: string, filter: Filter, { bytes }: Digest): Promise<Iterable<SqlValue[]>> {
  if (!bytes) return [filter.values];
  const totals = await selectRows(link, table, [`sum(${bytes}) as bytes`], filter);
  if (totals.reduce((sum, row) => sum + Number(row.bytes), 0) <= MOST_BYTES) return [filter.values];

  const selection = [`${link.dialect.quote(filter.column)} as id`, `${bytes} as bytes`];
  const rowsOf = groupBy(await selectRows(link, table, selection, filter), ({ id }) => String(id));
  const sizeOf = (id: SqlValue): number =>
    (rowsOf.get(String(id)) ?? []).reduce((sum, row) => sum + Number(row.bytes), 0);
  return runsBySize(filter.values, sizeOf, MOST_BYTES);
}
