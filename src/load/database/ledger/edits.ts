import { groupBy } from '../../../support/collections.ts';
import type { RowStore } from '../rows/row-store.ts';
import type { Ledger } from './ledger.ts';
import type { LedgerEntry } from './tables.ts';

export const DELETED = 'its row was deleted';

/** All that is needed of an entry to tell an edit. */
export const JUDGED_BY = ['layout', 'target_table', 'target_id', 'fingerprint'] as const;
type Judged = Pick<LedgerEntry, (typeof JUDGED_BY)[number]>;

/** What each entry's rows hold now. An entry whose row is gone is left out. */
async function currentFingerprints(entries: Judged[], ledger: Ledger, store: RowStore): Promise<Map<Judged, string>> {
  const current = new Map<Judged, string>();
  const layouts = entries.length > 0 ? await ledger.layouts() : undefined;
  for (const [id, group] of groupBy(entries, (entry) => entry.layout)) {
    const layout = layouts?.get(id ?? '');
    const found =
      layout &&
      (await store.fingerprints(
        layout,
        group.map((entry) => entry.target_id),
      ));
    for (const entry of group) {
      const fingerprint = found?.get(entry.target_id);
      if (fingerprint) current.set(entry, fingerprint);
    }
  }
  return current;
}

/** What the application did to the rows of each entry that it did anything to. */
export async function findEdits<Entry extends Judged>(
  entries: Iterable<Entry>,
  ledger: Ledger,
  store: RowStore,
): Promise<Map<Entry, string>> {
  const judged = [...entries].filter((entry) => entry.fingerprint);
  const current = await currentFingerprints(judged, ledger, store);
  const edited = judged.filter((entry) => current.get(entry) !== entry.fingerprint);
  return new Map(
    edited.map((entry) => [entry, current.has(entry) ? `its row in ${entry.target_table} was edited` : DELETED]),
  );
}

/** For after a change of our own to rows that were as we had left them. */
export async function refreshFingerprints(entries: LedgerEntry[], ledger: Ledger, store: RowStore): Promise<void> {
  const current = await currentFingerprints(entries, ledger, store);
  await ledger.amend(entries, (entry) => ({ fingerprint: current.get(entry) ?? null }));
}
