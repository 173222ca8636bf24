import type { Kind } from '../../../model/source-table.ts';
import type { Change } from '../../../model/target.ts';
import { findEdits, refreshFingerprints } from '../ledger/edits.ts';
import { forgetWaiting, readySteps } from '../ledger/waiting.ts';
import type { RunAccess } from '../run-access.ts';
import { apply } from './apply.ts';
import type { Batch, Identified } from './batch.ts';
import { halving } from './halving.ts';

/** Writes the references of a kind of record that had to wait, as far as their records have arrived. */
export async function settleWaiting(kind: Kind, access: RunAccess): Promise<void> {
  const report = (sourceId: string, detail: string): void =>
    access.warn({ cause: 'unresolved-reference', subject: `${kind} ${sourceId}`, detail });
  for (let last = ''; ; ) {
    const steps = await access.read((ledger) => readySteps(ledger, kind, last));
    if (steps.length === 0) return;
    last = steps.at(-1)?.sourceId ?? '';
    await halving(
      steps.map(({ sourceId, step }): Change => ({ sourceId, rows: step, checksum: '' })),
      async (some) => {
        for (const failure of await access.commitBatch(kind, (batch) => settle(some, batch))) report(...failure);
      },
      async ({ sourceId }, reason) => {
        await access.commit((ledger) => giveUpOn([sourceId], { kind, ledger }));
        report(sourceId, reason);
      },
    );
  }
}

/** Returns the reason for each record whose references cannot be written. */
async function settle(steps: Change[], parts: Omit<Batch, 'drop'>): Promise<Map<string, string>> {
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
async function giveUpOn(sourceIds: string[], { kind, ledger }: Pick<Batch, 'kind' | 'ledger'>): Promise<void> {
  await forgetWaiting(ledger, kind, sourceIds);
  await ledger.markChanged([...(await ledger.entries(kind, sourceIds)).values()]);
}
