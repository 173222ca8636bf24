import { groupBy } from '../../../support/collections.ts';
import { findEdits, refreshFingerprints } from '../ledger/edits.ts';
import type { LedgerEntry } from '../ledger/tables.ts';
import { idValue } from '../rows/column-value.ts';
import type { RunAccess } from '../run-access.ts';

/**
 * Takes the approval from comments that have to stay although WordPress no longer shows them, even from edited ones.
 * A table without `status` gets a warning instead.
 */
export async function unapprove(entries: LedgerEntry[], access: RunAccess): Promise<void> {
  const layouts = entries.length > 0 ? await access.read((ledger) => ledger.layouts()) : undefined;
  for (const [id, group] of groupBy(entries, (entry) => entry.layout)) {
    const { table = '', key, columns = [] } = layouts?.get(id ?? '') ?? {};
    const place =
      columns.includes('status') &&
      access.encoder.encode({ table, key, values: { status: 'pending' }, refs: {}, children: [] });
    if (!place || typeof place === 'string') {
      for (const { source_id, target_id } of group)
        access.warn({
          cause: 'still-public',
          subject: `comment ${source_id}`,
          detail: `hide row ${target_id} of ${table} in the new application`,
        });
      continue;
    }
    const filter = { column: place.key.name, values: group.map((entry) => idValue(entry.target_id, place.key)) };
    const rows = await access.read((_, store) => store.select(table, [place.key.name, 'status'], filter));
    const approved = rows.filter(({ status }) => status === 'approved');
    if (approved.length === 0) continue;
    await access.commit(async (ledger, store) => {
      const current = await ledger.reread(group);
      const edits = await findEdits(current, ledger, store);
      const intact = current.filter((entry) => !edits.has(entry));
      await store.update(
        place,
        approved.map((row) => ({ ...row, ...place.values })),
      );
      await ledger.markChanged(intact);
      await refreshFingerprints(intact, ledger, store);
    });
  }
}
