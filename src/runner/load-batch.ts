import { createHash } from 'node:crypto';
import { BadDataError, messageOf } from '../model/errors.ts';
import type { Mapped, Mapping } from '../model/mapping.ts';
import type { Step } from '../model/pipeline.ts';
import type { RecordKind } from '../model/records.ts';
import type { Tally } from '../model/tally.ts';
import type { Change, Target } from '../model/target.ts';

/** Builds and maps a batch's records, and writes those that differ from what the ledger says is there. */
export async function loadBatch<K extends RecordKind>(
  kind: K,
  steps: Step<K>[],
  mapping: Mapping,
  target: Target,
  tally: Tally,
): Promise<void> {
  const stored = await target.checksums(
    kind,
    steps.map((step) => String(step.id)),
  );
  const changes: Change[] = [];

  for (const step of steps) {
    if ('skip' in step) {
      tally.skipped(step.skip);
      continue;
    }
    try {
      const sourceId = String(step.id);
      const mapped = mapping.records[kind](step.build());
      const checksum = checksumOf(mapped);
      if (stored.get(sourceId) === checksum) tally.unchanged();
      else changes.push({ sourceId, mapped, checksum, known: stored.has(sourceId) });
    } catch (error) {
      tally.rejected({ kind, id: step.id, reason: messageOf(error) });
    }
  }
  if (changes.length > 0) await writeOrHalve(kind, changes, target, tally);
}

/** A batch that the target refuses is halved until the record at fault stands alone. */
async function writeOrHalve(kind: RecordKind, changes: Change[], target: Target, tally: Tally): Promise<void> {
  try {
    await target.write(kind, changes);
    tally.written(changes.length);
  } catch (error) {
    if (!(error instanceof BadDataError)) throw error;
    if (changes.length === 1 && changes[0]) {
      const { sourceId } = changes[0];
      return tally.rejected({
        kind,
        id: Number(sourceId) || sourceId,
        reason: `the target refused it: ${error.message}`,
      });
    }
    const middle = Math.ceil(changes.length / 2);
    await writeOrHalve(kind, changes.slice(0, middle), target, tally);
    await writeOrHalve(kind, changes.slice(middle), target, tally);
  }
}

function checksumOf(mapped: Mapped): string {
  return createHash('sha256').update(JSON.stringify(mapped)).digest('hex').slice(0, 32);
}
