import type { Kind } from '../../../model/source-table.ts';
import type { Rejected } from '../../../model/target.ts';
import { groupBy } from '../../../support/collections.ts';
import { findEdits, refreshFingerprints } from '../ledger/edits.ts';
import { forgetWaiting } from '../ledger/waiting.ts';
import type { RunAccess } from '../run-access.ts';
import { halving } from '../write/halving.ts';
import type { Closing } from './closing.ts';
import { revoke } from './revoke.ts';
import { unpublish } from './unpublish.ts';

/**
 * Unpublishes rows, or takes a user's lost password and roles from them, where the record cannot simply be written: it was
 * edited in the application, was rejected, or is gone. An edit stays. `changes` has undefined for a record that is gone.
 */
export async function closeRows(
  kind: Kind,
  changes: Map<string, Rejected | undefined>,
  access: RunAccess,
): Promise<void> {
  if (changes.size === 0) return;
  const { encoder, warn } = access;
  // Asked first, so that a run with nothing to do commits nothing.
  const closings = await access.read(async (ledger, store) => {
    const layouts = await ledger.layouts();
    const entries = [...(await ledger.entries(kind, [...changes.keys()]))];
    const records = entries.map(([sourceId, entry]) => ({ entry, change: changes.get(sourceId) }));
    const found: Closing[] = [];
    for (const [id, group] of groupBy(records, ({ entry }) => entry.layout)) {
      const layout = layouts.get(id ?? '');
      if (layout)
        found.push(...(await (kind === 'user' ? revoke : unpublish)(group, layout, { kind, store, encoder })));
    }
    return found;
  });

  const stillOpen = ({ entry }: Closing, detail: string): void =>
    warn({
      cause: kind === 'user' ? 'still-privileged' : 'still-public',
      subject: `${kind} ${entry.source_id}`,
      detail,
    });
  for (const closing of closings) if (closing.problem) stillOpen(closing, closing.problem);
  await halving(
    closings.filter(({ apply }) => apply),
    (some) =>
      access.commitBatch(kind, async ({ ledger, store, notices }) => {
        const entries = some.map(({ entry }) => entry);
        const edits = await findEdits(entries, ledger, store);
        const amendments = new Map(some.map(({ entry, amend }) => [entry, amend]));
        for (const { apply } of some) await apply?.(store);
        await ledger.amend(entries, (entry) => ({
          checksum: entry.checksum,
          credentials: entry.credentials,
          ...amendments.get(entry),
          run_id: ledger.run.id,
        }));
        await refreshFingerprints(
          entries.filter((entry) => !edits.has(entry)),
          ledger,
          store,
        );
        await forgetWaiting(
          ledger,
          kind,
          entries.map((entry) => entry.source_id),
        );
        for (const { source_id } of entries)
          notices.push({ cause: 'withdrawn-record', name: kind, subject: `${kind} ${source_id}` });
      }),
    stillOpen,
  );
}
