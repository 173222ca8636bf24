import type { Trail } from '../../model/logger.ts';
import type { Warn } from '../../model/notices.ts';
import type { Stage } from '../../model/pipeline.ts';
import type { Kind } from '../../model/source-table.ts';
import type { Tally } from '../../model/tally.ts';
import { type Change, type Outcome, REJECTED, type Target } from '../../model/target.ts';
import type { Postponed } from './postponed.ts';
import type { Prepared } from './prepare-batch.ts';

export interface LoadParts {
  target: Pick<Target, 'history' | 'edits' | 'withdraw' | 'write' | 'unpublishRejected'>;
  postponed: Pick<Postponed, 'add'>;
  tally: Tally;
  trail: Trail;
  warn: Warn;
  overwriteEdits: boolean;
}

type StageKind = Pick<Stage, 'kind' | 'follows'>;

/** What is to become of each record of a batch. */
export interface Plan {
  /** Those without rows: rejected, or skipped. */
  others: Exclude<Prepared, Change>[];
  changes: Change[];
  /** Those that the mapping leaves out, and that the ledger has yet to hear of. */
  omissions: Change[];
  withdrawn: string[];
  unchanged: number;
  /** Of the unchanged, by source id. */
  edits: Map<string, string>;
}

/** Holds a batch up against the ledger, and changes nothing. */
export async function planBatch(stage: StageKind, prepared: Prepared[], parts: LoadParts): Promise<Plan> {
  const { kind } = stage;
  const { target, overwriteEdits } = parts;
  const records = await withoutOrphans(stage, prepared, target);
  const idsOf = (some: Prepared[]): string[] => some.map(({ sourceId }) => sourceId);
  const history = await target.history(kind, idsOf(records));
  const plan: Plan = { others: [], changes: [], omissions: [], withdrawn: [], unchanged: 0, edits: new Map() };
  const same: Change[] = [];

  for (const record of records) {
    const earlier = history.get(record.sourceId);
    if ('checksum' in record) (earlier?.checksum === record.checksum ? same : plan.changes).push(record);
    else plan.others.push(record);
    if (!('skip' in record)) continue;
    if (earlier?.origin === 'created' && record.by !== 'no mapping') plan.withdrawn.push(record.sourceId);
    if (!earlier && record.by === 'mapping') plan.omissions.push({ rows: null, checksum: '', ...record });
  }

  const edits = await target.edits(kind, idsOf(same));
  const overwritten = overwriteEdits ? same.filter(({ sourceId }) => edits.has(sourceId)) : [];
  plan.changes.push(...overwritten);
  plan.unchanged = same.length - overwritten.length;
  if (!overwriteEdits) plan.edits = edits;
  return plan;
}

/** Writes the records that differ from what the ledger says is there, and takes back those that are left out now. */
export async function loadBatch(kind: Kind, plan: Plan, parts: LoadParts): Promise<void> {
  const { target, tally, trail, warn } = parts;
  for (const record of plan.others) {
    if ('skip' in record) tally.skipped(record.skip);
    else {
      trail.note(`${kind} ${record.sourceId}`, { stack: record.stack }, 'it could not be built and mapped');
      reject(kind, record.sourceId, record.reject, tally);
    }
  }
  tally.unchanged(plan.unchanged);
  for (const [sourceId, detail] of plan.edits)
    warn({ cause: 'edited-row', name: kind, subject: `${kind} ${sourceId}`, detail });
  if (plan.withdrawn.length > 0) await target.withdraw(kind, plan.withdrawn);
  await target.unpublishRejected(
    kind,
    plan.others.filter((record) => 'reject' in record),
  );
  await writeChanges(kind, [...plan.omissions, ...plan.changes], parts);
}

export async function writeChanges(kind: Kind, changes: Change[], parts: LoadParts): Promise<void> {
  const outcomes = await parts.target.write(kind, changes);
  count(kind, outcomes, parts);
  await parts.target.unpublishRejected(
    kind,
    outcomes.flatMap(({ status, change }) => (status === 'rejected' ? change : [])),
  );
}

/** A post that is left out or rejected takes its comments and redirects along. */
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
    const owner = owners.get(String(ownerId));
    if ('skip' in record || !owner?.isLeftOut) return record;
    const fate = owner.checksum === REJECTED ? 'is rejected' : 'is left out by the mapping';
    return { sourceId, ownerId, skip: `its ${follows} ${fate}`, by: 'source' };
  });
}

export function count(kind: Kind, outcomes: Outcome[], { tally, postponed, trail, warn }: LoadParts): void {
  tally.written(outcomes.filter(({ status }) => status === 'written').length);
  for (const outcome of outcomes) {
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

function reject(kind: Kind, sourceId: string, reason: string, tally: Tally): void {
  tally.rejected({ kind, id: /^[1-9]\d{0,14}$/.test(sourceId) ? Number(sourceId) : sourceId, reason });
}

/** The size of each value and not the value, which may be a hash or a private text. */
function outline({ rows }: Change): Record<string, unknown> {
  const sizes = Object.entries(rows?.values ?? {}).map(([column, value]) => [
    column,
    value === null ? null : String(JSON.stringify(value)).length,
  ]);
  return { table: rows?.table, sizes: Object.fromEntries(sizes), refs: rows?.refs };
}
