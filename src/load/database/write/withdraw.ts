import { NOW } from '../../../model/mapping.ts';
import { WITHDRAWN } from '../../../model/target.ts';
import { groupBy, mapValues } from '../../../support/collections.ts';
import { DELETED, findEdits, refreshFingerprints } from '../ledger/edits.ts';
import type { LedgerEntry } from '../ledger/tables.ts';
import { forgetWaiting } from '../ledger/waiting.ts';
import { idValue } from '../rows/column-value.ts';
import type { Batch } from './batch.ts';

/**
 * Unpublishes the records whose layout says how. Returns the others, whose rows can only be removed,
 * and the edited ones, which a removal keeps and reports.
 */
export async function withdraw(entries: LedgerEntry[], batch: Omit<Batch, 'drop'>): Promise<LedgerEntry[]> {
  const { kind, ledger, store, encoder, notices } = batch;
  const layouts = await ledger.layouts();
  const edits = await findEdits(batch.overwriteEdits ? [] : entries, ledger, store);
  const now = `${new Date().toISOString().slice(0, 19)}Z`;
  const others: LedgerEntry[] = [];

  for (const [id, group] of groupBy(entries, (entry) => entry.layout)) {
    const layout = layouts.get(id ?? '');
    const values = mapValues(layout?.withdraw ?? {}, (value) => (value === NOW ? now : value));
    const place =
      layout?.withdraw && encoder.encode({ table: layout.table, key: layout.key, values, refs: {}, children: [] });
    if (!place || typeof place === 'string') {
      others.push(...group);
      continue;
    }
    const intact = group.filter((entry) => !edits.has(entry));
    await store.update(
      place,
      intact.map((entry) => ({ ...place.values, [place.key.name]: idValue(entry.target_id, place.key) })),
    );
    await ledger.amend(intact, () => ({ checksum: WITHDRAWN, run_id: ledger.run.id }));
    await refreshFingerprints(intact, ledger, store);
    await forgetWaiting(
      ledger,
      kind,
      intact.map((entry) => entry.source_id),
    );
    for (const entry of group) {
      const [subject, edit] = [`${kind} ${entry.source_id}`, edits.get(entry)];
      if (!edit) notices.push({ cause: 'withdrawn-record', name: kind, subject });
      else if (edit !== DELETED) others.push(entry);
    }
  }
  return others;
}

/** Those that `withdraw` would change. Asked first, so that a run with nothing to do commits nothing. */
export async function withdrawable(
  entries: LedgerEntry[],
  { ledger, store, overwriteEdits }: Pick<Batch, 'ledger' | 'store' | 'overwriteEdits'>,
): Promise<LedgerEntry[]> {
  const layouts = await ledger.layouts();
  const shown = (await ledger.reread(entries)).filter(
    ({ checksum, layout }) => checksum !== WITHDRAWN && layouts.get(layout ?? '')?.withdraw,
  );
  const edits = await findEdits(overwriteEdits ? [] : shown, ledger, store);
  return shown.filter((entry) => !edits.has(entry));
}
