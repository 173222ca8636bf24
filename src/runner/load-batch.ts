import type { Trail } from '../model/logger.ts';
import type { Warn } from '../model/notices.ts';
import type { Stage } from '../model/pipeline.ts';
import type { RecordKind } from '../model/records.ts';
import type { Tally } from '../model/tally.ts';
import type { Change, Outcome, Target } from '../model/target.ts';
import type { Postponed } from './postponed.ts';
import type { Prepared } from './prepare-batch.ts';

export interface LoadParts {
  target: Target;
  postponed: Postponed;
  tally: Tally;
  trail: Trail;
  warn: Warn;
  overwriteEdits: boolean;
}

type StageKind = Pick<Stage, 'kind' | 'follows'>;

/** Writes the records that differ from what the ledger says is there, and takes back those that are left out now. */
export async function loadBatch(stage: StageKind, prepared: Prepared[], parts: LoadParts): Promise<void> {
  const { kind } = stage;
  const { target, tally } = parts;
  const records = await withoutOrphans(stage, prepared, target);
  const history = await target.history(
    kind,
    records.map(({ sourceId }) => sourceId),
  );
  const changes: Change[] = [];
  const same: Change[] = [];
  const withdrawn: string[] = [];

  for (const record of records) {
    const earlier = history.get(record.sourceId);
    if ('reject' in record) {
      parts.trail.note(`${kind} ${record.sourceId}`, { stack: record.stack }, 'it could not be built and mapped');
      reject(kind, record.sourceId, record.reject, tally);
    } else if ('skip' in record) {
      tally.skipped(record.skip);
      if (earlier?.origin === 'created' && record.by !== 'no mapping') withdrawn.push(record.sourceId);
      if (!earlier && record.by === 'mapping') changes.push({ ...record, rows: null, checksum: '' });
    } else (earlier?.checksum === record.checksum ? same : changes).push(record);
  }

  const edits = await target.edits(
    kind,
    same.map(({ sourceId }) => sourceId),
  );
  for (const change of same) {
    const edit = edits.get(change.sourceId);
    if (edit && parts.overwriteEdits) changes.push(change);
    else tally.unchanged();
    if (edit && !parts.overwriteEdits)
      parts.warn({ cause: 'edited-row', name: kind, subject: `${kind} ${change.sourceId}`, detail: edit });
  }
  await target.withdraw(kind, withdrawn);
  count(kind, await target.write(kind, changes), parts);
}

/** A post that the mapping leaves out takes its comments and redirects along. */
export async function withoutOrphans(
  { follows }: StageKind,
  records: Prepared[],
  target: Pick<Target, 'history'>,
): Promise<Prepared[]> {
  if (!follows) return records;
  const owners = await target.history(follows, [
    ...new Set(records.flatMap(({ ownerId }) => ownerId?.toString() ?? [])),
  ]);
  return records.map((record) => {
    const { sourceId, ownerId } = record;
    const isOrphan = !('skip' in record) && owners.get(String(ownerId))?.isLeftOut;
    return isOrphan ? { sourceId, ownerId, skip: `its ${follows} is left out by the mapping`, by: 'source' } : record;
  });
}

export function count(kind: RecordKind, outcomes: Outcome[], { tally, postponed, trail, warn }: LoadParts): void {
  for (const outcome of outcomes) {
    if (outcome.status === 'written') tally.written(1);
    if (!('reason' in outcome)) continue;
    const { status, reason, change } = outcome;
    const subject = `${kind} ${change.sourceId}`;
    if (status === 'postponed') postponed.add(kind, outcome);
    else if (status === 'rejected') {
      trail.note(subject, outline(change), 'it was mapped');
      reject(kind, change.sourceId, reason, tally);
    } else {
      if (status === 'matched') tally.unchanged();
      else tally.skipped('changed in WordPress, but edited in the new application');
      warn({ cause: status === 'matched' ? 'matched-row' : 'edited-row', name: kind, subject, detail: reason });
    }
  }
}

function reject(kind: RecordKind, sourceId: string, reason: string, tally: Tally): void {
  tally.rejected({ kind, id: Number(sourceId) || sourceId, reason });
}

/** The size of each value and not the value, which may be a hash or a private text. */
function outline({ rows }: Change): Record<string, unknown> {
  const sizes = Object.entries(rows?.values ?? {}).map(([column, value]) => [
    column,
    value === null ? null : String(JSON.stringify(value)).length,
  ]);
  return { table: rows?.table, sizes: Object.fromEntries(sizes), refs: rows?.refs };
}
