import type { Kind } from '../../../model/source-table.ts';
import type { Change } from '../../../model/target.ts';
import type { Catalog } from '../catalog.ts';
import { qualified } from '../ledger/own-schema.ts';
import type { Link } from '../session.ts';

const FIRST_MARK = 2000;
const GROWTH = 4;

/** A planner that takes a table for small reads all of it for each batch, so it is told whenever one has grown severalfold. */
export class Growth {
  private readonly counts = new Map<Kind, { written: number; mark: number }>();

  /** Counts these records in, and returns whether new statistics are due. */
  passesMark(kind: Kind, written: number): boolean {
    const count = this.counts.get(kind) ?? { written: 0, mark: FIRST_MARK };
    this.counts.set(kind, count);
    count.written += written;
    if (count.written < count.mark) return false;
    count.mark = count.written * GROWTH;
    return true;
  }
}

/** For the columns by which the rows of such changes are looked up. */
export async function refreshStatistics(link: Link, catalog: Catalog, changes: Change[]): Promise<void> {
  const { db, dialect } = link;
  const lookups = new Map<string, Set<string>>();
  const add = (table: string, ...columns: (string | undefined)[]): void => {
    const known = catalog.get(table);
    const named = columns.flatMap((name) => (name && known?.columns.has(name) ? name : []));
    if (known) lookups.set(table, new Set([...(lookups.get(table) ?? known.uniqueKeys.flat()), ...named]));
  };
  for (const { rows } of changes) {
    if (rows) add(rows.table, rows.key, ...(rows.match ?? []));
    for (const { table, foreignKey, scope } of rows?.children ?? []) add(table, foreignKey, ...Object.keys(scope));
  }
  for (const table of ['etl_ledger', 'etl_waiting']) lookups.set(table, new Set(['kind', 'source_id']));
  for (const [table, columns] of lookups)
    if (columns.size > 0) await dialect.analyze?.(db, qualified(link, table), [...columns]);
}
