import { hash } from 'node:crypto';
import { applyMapping } from '../mapping/apply-mapping.ts';
import { messageOf } from '../model/errors.ts';
import { type Mapping, type MapRecord, Skip } from '../model/mapping.ts';
import type { Warn } from '../model/notices.ts';
import type { Stage, Step } from '../model/pipeline.ts';
import type { RecordKind, Records } from '../model/records.ts';
import type { Tally } from '../model/tally.ts';
import type { Change, Outcome, Target } from '../model/target.ts';
import type { Postponed } from './postponed.ts';

export interface LoadParts {
  mapping: Mapping;
  target: Target;
  postponed: Postponed;
  tally: Tally;
  warn: Warn;
}

/** Builds and maps a batch's records, and writes those that differ from what the ledger says is there. */
export async function loadBatch<K extends RecordKind>(
  { kind, follows }: Stage<K>,
  steps: Step<K>[],
  parts: LoadParts,
): Promise<void> {
  const { mapping, target, tally } = parts;
  const map = mapping[kind] as MapRecord<Records[K]> | undefined;
  const history = await target.history(
    kind,
    steps.map((step) => String(step.id)),
  );
  const owners =
    follows && (await target.history(follows, [...new Set(steps.flatMap(({ ownerId }) => ownerId?.toString() ?? []))]));
  const changes: Change[] = [];

  for (const step of steps) {
    const sourceId = String(step.id);
    try {
      if ('skip' in step) tally.skipped(step.skip);
      else if (owners?.get(String(step.ownerId))?.origin === 'omitted')
        tally.skipped(`its ${follows} is left out by the mapping`);
      else if (!map) {
        // Links and redirects lead to the files, whether or not they have a table.
        if (kind === 'media') step.build();
        tally.skipped(`the mapping has no function for ${kind}`);
      } else {
        const rows = await applyMapping(map, step.build());
        if (rows instanceof Skip) {
          if (!history.has(sourceId)) changes.push({ sourceId, rows: null, checksum: '' });
          tally.skipped(rows.reason);
          continue;
        }
        const checksum = hash('sha256', JSON.stringify(rows)).slice(0, 32);
        if (history.get(sourceId)?.checksum === checksum) tally.unchanged();
        else changes.push({ sourceId, rows, checksum });
      }
    } catch (error) {
      tally.rejected({ kind, id: step.id, reason: messageOf(error) });
    }
  }
  count(kind, await target.write(kind, changes), parts);
}

export function count(kind: RecordKind, outcomes: Outcome[], { tally, postponed, warn }: LoadParts): void {
  for (const outcome of outcomes) {
    const { sourceId } = outcome.change;
    if (outcome.status === 'written') tally.written(1);
    else if (outcome.status === 'postponed') postponed.add(kind, outcome);
    else if (outcome.status === 'rejected')
      tally.rejected({ kind, id: Number(sourceId) || sourceId, reason: outcome.reason });
    else if (outcome.status === 'matched') {
      tally.unchanged();
      warn({ cause: 'matched-row', name: kind, subject: `${kind} ${sourceId}`, detail: outcome.reason });
    }
  }
}
