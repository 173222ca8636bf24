import type { Change } from '../../../model/target.ts';
import { findEdits, refreshFingerprints } from '../ledger/edits.ts';
import { forgetWaiting } from '../ledger/waiting.ts';
import { apply } from './apply.ts';
import type { Batch, Identified } from './batch.ts';

/** Writes the references that had to wait. Returns the reason for each record whose references cannot be written. */
export async function settle(steps: Change[], parts: Omit<Batch, 'drop'>): Promise<Map<string, string>> {
  const { kind, ledger, encoder, store } = parts;
  const failures = new Map<string, string>();
  const entries = await ledger.entries(
    kind,
    steps.map(({ sourceId }) => sourceId),
  );

  const edits = await findEdits(entries.values(), ledger, store);
  const records = steps.flatMap((change): Identified[] => {
    const earlier = entries.get(change.sourceId);
    const encoded = (earlier && edits.get(earlier)) ?? (change.rows && encoder.encode(change.rows));
    if (encoded && typeof encoded !== 'string' && earlier)
      return [{ ...encoded, change, earlier, id: earlier.target_id, origin: 'created', isNew: false }];
    failures.set(change.sourceId, typeof encoded === 'string' ? encoded : 'its row is gone');
    return [];
  });
  const written = await apply(records, {
    ...parts,
    drop: (change, _, reason) => void failures.set(change.sourceId, reason),
  });
  await refreshFingerprints(
    written.flatMap(({ earlier }) => earlier ?? []),
    ledger,
    store,
  );
  await giveUpOn([...failures.keys()], parts);
  return failures;
}

/** The next run writes these records whole, and rejects them if the fault is still there. */
export async function giveUpOn(sourceIds: string[], { kind, ledger }: Pick<Batch, 'kind' | 'ledger'>): Promise<void> {
  await forgetWaiting(ledger, kind, sourceIds);
  await ledger.markChanged([...(await ledger.entries(kind, sourceIds)).values()]);
}
