import type { Notice } from '../../../model/notices.ts';
import { groupBy } from '../../../support/collections.ts';
import type { SqlValue } from '../catalog.ts';
import { canonical } from '../compare/stored-values.ts';
import { idValue } from '../rows/column-value.ts';
import type { Batch } from '../write/batch.ts';
import type { Unchanged } from './still-public.ts';
import type { LedgerEntry } from './tables.ts';

/** These let nobody change the site. */
const HARMLESS_ROLES = ['subscriber', 'customer'];

/** Warns of those of these users whose rows hold a role that WordPress no longer gives them. Only reads. */
export async function stillPrivileged(
  users: Unchanged[],
  { ledger, store, encoder }: Pick<Batch, 'ledger' | 'store' | 'encoder'>,
): Promise<Notice[]> {
  const changes = new Map(users.map(({ sourceId, change }) => [sourceId, change]));
  const entries = await ledger.entries('user', [...changes.keys()]);
  const layouts = await ledger.layouts();
  const held = new Map<LedgerEntry, Set<string>>();

  for (const [id, group] of groupBy(entries.values(), (entry) => entry.layout)) {
    const layout = layouts.get(id ?? '');
    for (const { table, foreignKey, scope } of layout
      ? [{ table: layout.table, foreignKey: layout.key, scope: undefined }, ...layout.children]
      : []) {
      // A mapping may keep roles anywhere, so the names of the columns have to tell.
      const columns = encoder.catalog.get(table)?.columns;
      const key = columns?.get(foreignKey);
      const names = [...(columns?.keys() ?? [])].filter((name) => /role|admin/i.test(name));
      if (!key || names.length === 0) continue;
      const values = group.map((entry) => idValue(entry.target_id, key));
      const rows = groupBy(
        await store.select(table, [foreignKey, ...names], { column: foreignKey, values, scope }),
        (row) => String(row[foreignKey]),
      );
      for (const entry of group) {
        const wanted = changes.get(entry.source_id)?.rows;
        const given = wanted ? [wanted, ...wanted.children.flatMap((set) => set.rows)] : [];
        for (const name of names) {
          const isGiven = (role: SqlValue | undefined): boolean =>
            given.some(
              ({ values }) =>
                canonical(values[name] as SqlValue, columns?.get(name)) === canonical(role, columns?.get(name)),
            );
          const roles = (rows.get(entry.target_id) ?? [])
            .map((row) => row[name])
            .filter((role) => role && !HARMLESS_ROLES.includes(String(role)) && !isGiven(role));
          for (const role of roles)
            held.set(entry, (held.get(entry) ?? new Set()).add(typeof role === 'string' ? role : `${name} ${role}`));
        }
      }
    }
  }
  return [...held].map(([entry, roles]) => ({
    cause: 'still-privileged',
    subject: `user ${entry.source_id}`,
    detail: `row ${entry.target_id} of ${entry.target_table} can still log in as ${[...roles].join(', ')}`,
  }));
}
