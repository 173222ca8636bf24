import { NOW } from '../../../model/mapping.ts';
import type { Notice } from '../../../model/notices.ts';
import type { PostStatus } from '../../../model/records.ts';
import type { Rejected } from '../../../model/target.ts';
import { groupBy } from '../../../support/collections.ts';
import { pathOf } from '../../ledger/addresses.ts';
import type { SqlValue, Table } from '../catalog.ts';
import { canonical } from '../compare/stored-values.ts';
import { idValue } from '../rows/column-value.ts';
import type { Batch } from '../write/batch.ts';
import type { Layout, LedgerEntry } from './tables.ts';

const NOT_PUBLIC: unknown[] = ['scheduled', 'draft', 'pending', 'private', 'protected'] satisfies PostStatus[];

const RESTRICTED = 'restricted_content';

/** A post whose row could not be changed. `change` is what it should be now, unless it should go. */
export type Unchanged = Pick<Rejected, 'sourceId'> & { change?: Rejected };

type Parts = Pick<Batch, 'ledger' | 'store' | 'encoder'>;

/** Warns of those of these posts that WordPress no longer shows and the target still does. Only reads. */
export async function stillPublic(posts: Unchanged[], parts: Parts): Promise<Notice[]> {
  return (await wronglyShown(posts, parts)).map((entry) => ({
    cause: 'still-public',
    subject: `post ${entry.source_id}`,
    detail: `it is still public: unpublish row ${entry.target_id} of ${entry.target_table} in the new application`,
  }));
}

export async function wronglyShown(posts: Unchanged[], { ledger, store, encoder }: Parts): Promise<LedgerEntry[]> {
  const changes = new Map(posts.map(({ sourceId, change }) => [sourceId, change]));
  const entries = await ledger.entries('post', [...changes.keys()]);
  const layouts = await ledger.layouts();
  const found: LedgerEntry[] = [];

  for (const [id, group] of groupBy([...entries.values()], (entry) => entry.layout)) {
    const layout = layouts.get(id ?? '');
    const table = layout && encoder.catalog.get(layout.table);
    const key = layout && table?.columns.get(layout.key);
    if (!layout || !table || !key) continue;
    const markers = markersOf(layout, table);
    const values = group.map((entry) => idValue(entry.target_id, key));
    const rows = await store.select(
      table.name,
      [key.name, ...markers.keys(), ...(table.columns.has(RESTRICTED) ? [RESTRICTED] : [])],
      { column: key.name, values },
    );
    const shown = new Set(rows.filter((row) => !isHidden(row, markers, table)).map((row) => String(row[key.name])));

    const withPaywall = new Set(rows.filter((row) => row[RESTRICTED]).map((row) => String(row[key.name])));
    for (const entry of group.filter(({ target_id }) => shown.has(target_id))) {
      const change = changes.get(entry.source_id);
      const hadPage = pathOf(entry) !== null;
      const isUnpublished = change
        ? (hadPage && !change.addresses) ||
          change.hides === 'all' ||
          isHidden(change.rows?.values ?? {}, markers, table)
        : hadPage || markers.size > 0;
      const showsRestricted =
        (change?.hides === 'part' || change?.rows?.values[RESTRICTED]) && !withPaywall.has(entry.target_id);
      if (isUnpublished || showsRestricted) found.push(entry);
    }
  }
  return found;
}

/** The values that the mapping unpublishes a row with. A NULL beside others says little: a post may just have no date. */
function markersOf({ withdraw = {} }: Layout, { columns }: Table): Map<string, unknown> {
  const all = Object.entries(withdraw).filter(([name]) => columns.has(name));
  const telling = all.filter(([, value]) => value !== null);
  return new Map(telling.length > 0 ? telling : all);
}

/** One marker is enough, since the application may unpublish in a way of its own. */
function isHidden(row: Record<string, unknown>, markers: Map<string, unknown>, { columns }: Table): boolean {
  return [...markers].some(([name, marker]) => {
    const [is, hidden] = [row[name], marker].map((value) => canonical(value as SqlValue, columns.get(name)));
    return marker === NOW ? is !== null : is === hidden || NOT_PUBLIC.includes(is);
  });
}
