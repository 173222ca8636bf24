import { groupBy } from '../../../support/collections.ts';
import type { Column, SqlValue } from '../catalog.ts';
import { canonical } from '../compare/stored-values.ts';
import { allRowsOf, changedCredentials, credentialsOf, isPasswordColumn, isRoleColumn } from '../ledger/credentials.ts';
import { idValue } from '../rows/column-value.ts';
import type { RowStore } from '../rows/row-store.ts';
import type { Closing, FindClosings, Unwritten } from './closing.ts';

/** These let nobody change the site. */
const HARMLESS_ROLES = ['subscriber', 'customer'];
/** No password has this hash. */
const NO_LOGIN = '*';

/** Of users whose rows hold a password or a role that WordPress has taken from them. */
export const revoke: FindClosings = async (users, layout, { store, encoder }) => {
  const found = new Map(users.map((user) => [user, { steps: [] as Step[], problems: [] as string[] }]));
  const own = { table: layout.table, foreignKey: layout.key, scope: undefined };

  for (const set of [own, ...layout.children]) {
    const { foreignKey, scope } = set;
    const table = encoder.catalog.get(set.table);
    const key = table?.columns.get(foreignKey);
    const columns = [...(table?.columns.values() ?? [])].filter(
      ({ name }) => isPasswordColumn(name) || isRoleColumn(name),
    );
    if (!table || !key || columns.length === 0) continue;
    const values = users.map(({ entry }) => idValue(entry.target_id, key));
    const names = [foreignKey, ...columns.map(({ name }) => name)];
    const stored = groupBy(await store.select(table.name, names, { column: foreignKey, values, scope }), (row) =>
      String(row[foreignKey]),
    );

    for (const [user, { steps, problems }] of found) {
      const id = idValue(user.entry.target_id, key);
      for (const row of stored.get(user.entry.target_id) ?? []) {
        for (const column of columns) {
          const { name } = column;
          const value = row[name] ?? null;
          const due = dueValue(user, column, value);
          if (due === value) continue;
          if (due === undefined) problems.push(typeof value === 'string' ? value : `${name} ${value}`);
          else if (set !== own && isRoleColumn(name))
            steps.push((store) =>
              store.delete(table.name, { column: foreignKey, values: [id], scope: { ...scope, [name]: value } }),
            );
          else steps.push((store) => store.update({ table, key }, [{ [foreignKey]: id, [name]: due }], scope));
        }
      }
    }
  }

  return [...found].flatMap(([{ entry, change }, { steps, problems }]): Closing | [] => {
    const credentials = change?.rows && problems.length === 0 ? credentialsOf(change.rows) : entry.credentials;
    if (steps.length + problems.length === 0) return [];
    const apply: Step = async (store) => {
      for (const step of steps) await step(store);
    };
    return {
      entry,
      ...(steps.length > 0 && { apply }),
      // One who comes back gets their password again.
      amend: change ? { credentials } : { credentials: null, checksum: '' },
      problem:
        problems.length > 0
          ? `row ${entry.target_id} of ${entry.target_table} can still log in as ${problems.join(', ')}`
          : undefined,
    };
  });
};

type Step = (store: RowStore) => Promise<void>;

/** What a password's or a role's column should hold in place of `value`. Undefined for a role of which that cannot be said. */
function dueValue({ entry, change }: Unwritten, column: Column, value: SqlValue): SqlValue | undefined {
  const rows = change?.rows;
  if (change && !rows) return value;
  const given = rows
    ? allRowsOf(rows).flatMap(({ values }) => (column.name in values ? [values[column.name] as SqlValue] : []))
    : [];
  const changed = rows ? changedCredentials(entry, rows) : { password: true, roles: true };

  if (isPasswordColumn(column.name))
    return changed?.password && column.type === 'text' ? (given[0] ?? (column.isNullable ? null : NO_LOGIN)) : value;
  const isGiven = given.some((role) => canonical(role, column) === canonical(value, column));
  if (!value || isGiven || changed?.roles === false || (rows && HARMLESS_ROLES.includes(String(value)))) return value;
  // Without the ledger's word, it may be a role that the application gave.
  if (!changed) return undefined;
  return given[0] ?? (column.isNullable ? null : column.type === 'text' ? '' : column.type === 'boolean' ? false : 0);
}
