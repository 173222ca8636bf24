import { groupBy } from '../../../support/collections.ts';
import { changedCredentials, isPasswordColumn } from '../ledger/credentials.ts';
import { idValue } from '../rows/column-value.ts';
import type { Batch, Identified } from './batch.ts';

/** A hash that a login or a reset has replaced stays, for as long as the password in WordPress is the same. */
export async function keepPasswords(users: Identified[], { store }: Batch): Promise<void> {
  const places = users
    .filter(
      ({ isNew, earlier, change }) =>
        !isNew && earlier && change.rows && changedCredentials(earlier, change.rows)?.password === false,
    )
    .flatMap((user) => [
      { id: user.id, table: user.table, column: user.key.name, scope: undefined, row: user },
      ...user.children.flatMap(({ table, foreignKey, scope, rows }) =>
        rows.map((row) => ({ id: user.id, table, column: foreignKey, scope, row })),
      ),
    ]);
  for (const group of groupBy(places, ({ table, scope }) => `${table.name} ${JSON.stringify(scope)}`).values()) {
    const [{ table, column, scope, row }] = group;
    const [name, key] = [Object.keys(row.values).find(isPasswordColumn), table.columns.get(column)];
    if (!name || !key) continue;
    const values = group.map(({ id }) => idValue(id, key));
    const rows = await store.select(table.name, [column, name], { column, values, scope });
    const stored = new Map(rows.map((found) => [String(found[column]), found[name] ?? null]));
    for (const { id, row } of group) if (stored.has(id)) row.values[name] = stored.get(id) ?? null;
  }
}
