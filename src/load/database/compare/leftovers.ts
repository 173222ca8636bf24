import { NOW } from '../../../model/mapping.ts';
import { WITHDRAWN } from '../../../model/target.ts';
import { groupBy } from '../../../support/collections.ts';
import { rowSetsOf } from '../removal/row-sets.ts';
import { idValue } from '../rows/column-value.ts';
import type { CompareParts } from './compare-parts.ts';
import { canonical, readStored } from './stored-values.ts';

/** Of records that are no longer migrated, those whose row is there and is not unpublished, each with its table. */
export async function stillShown(
  sourceIds: string[],
  { kind, ledger, encoder }: CompareParts,
): Promise<Map<string, string>> {
  const layouts = await ledger.layouts();
  const created = [...(await ledger.entries(kind, sourceIds))].filter(([, { origin }]) => origin === 'created');
  // A post that had to be kept keeps its comments, which nobody sees once it is unpublished.
  const posts = await ledger.entries('post', kind === 'comment' ? created.flatMap(([, { owner }]) => owner ?? []) : []);
  const entries = created.filter(([, { owner }]) => posts.get(owner ?? '')?.checksum !== WITHDRAWN);
  const shown = new Map<string, string>();
  for (const [id, group] of groupBy(entries, ([, entry]) => entry.layout)) {
    const { table = '', column: key } = rowSetsOf(group[0][1], layouts, encoder.catalog).at(-1) ?? {};
    const values = Object.fromEntries(
      Object.entries(layouts.get(id ?? '')?.withdraw ?? {}).filter(([, value]) => value !== NOW),
    );
    const hidden = encoder.encode({ table, key, values, refs: {}, children: [] });
    if (typeof hidden === 'string') continue;

    const names = Object.keys(hidden.values);
    const { columns } = hidden.table;
    const filter = { column: hidden.key.name, values: group.map(([, entry]) => idValue(entry.target_id, hidden.key)) };
    for (const row of await readStored(ledger.link, hidden.table, [hidden.key.name, ...names], filter)) {
      const isSet = (name: string): boolean =>
        canonical(row[name], columns.get(name)) === canonical(hidden.values[name], columns.get(name));
      const [sourceId] = group.find(([, entry]) => entry.target_id === String(row[hidden.key.name])) ?? [];
      if (sourceId && (names.length === 0 || !names.every(isSet))) shown.set(sourceId, table);
    }
  }
  return shown;
}
