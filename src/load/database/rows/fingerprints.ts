import { hash } from 'node:crypto';
import { groupBy } from '../../../support/collections.ts';
import type { Catalog, SqlRow } from '../catalog.ts';
import type { Digest } from '../dialects/dialect.ts';
import type { Layout } from '../ledger/tables.ts';
import type { Link } from '../session.ts';
import { selectRows } from '../statements.ts';
import { idValue } from './column-value.ts';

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
    const known = catalog.get(table)?.columns;
    const column = known?.get(key);
    if (!column) return new Map();
    // A column that was dropped since changes the hash, which errs on the side of the application's edits.
    const present = [key, ...columns.filter((name) => known?.has(name))];
    const digest = link.digest(present.map(quote));
    const selection = [`${quote(key)} as id`, ...digest.selection];
    const values = ids.map((id) => idValue(id, column));
    const rows = await selectRows<Parameters<Digest['of']>[0]>(link, table, selection, {
      column: key,
      values,
      scope,
    });
    const byId = groupBy(rows, ({ id }) => String(id));
    return new Map(
      [...byId].map(([id, group]) => [
        id,
        group
          .map((row) => hash('sha1', digest.of(row)))
          .sort()
          .join(),
      ]),
    );
  };

  const main = await digestsOf(layout.table, layout.key, layout.columns);
  const sets = [main];
  for (const { table, foreignKey, columns, scope } of layout.children)
    sets.push(await digestsOf(table, foreignKey, columns, scope));
  return new Map(
    [...main.keys()].map((id) => [id, hash('sha1', sets.map((set) => set.get(id)).join(' ')).slice(0, 16)]),
  );
}
