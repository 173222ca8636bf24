import type { Logger } from '../model/logger.ts';
import type { Mapping } from '../model/mapping.ts';
import type { TargetOptions } from '../model/options.ts';
import type { Pipeline, Stage } from '../model/pipeline.ts';
import type { Progress } from '../model/progress.ts';
import type { Selection, Slice } from '../model/site-index.ts';
import type { Kind } from '../model/source-table.ts';
import type { Tally } from '../model/tally.ts';
import type { Target } from '../model/target.ts';
import type { Job } from './batches/converter.ts';
import { count, type LoadParts, writeChanges } from './batches/load-batch.ts';
import type { Postponed } from './batches/postponed.ts';
import type { RunBatches } from './batches/run-batches.ts';
import { retireStaleRecords } from './stale-records.ts';

export interface Scope {
  /** All pipelines if not given. */
  only: string[] | undefined;
  slice: Slice | undefined;
}

export interface RunnerParts extends Omit<LoadParts, 'tally' | 'overwriteEdits'> {
  target: Target;
  /** Whether the source has the whole site, so that what it lacks was deleted. */
  isSourceComplete: boolean;
  postponed: Postponed;
  mapping: Mapping;
  runBatches: RunBatches;
  progress: Progress;
  tallyOf(pipeline: string): Tally;
  loggerOf(pipeline: string): Logger;
}

export function chosenPipelines(all: Pipeline[], { only }: Scope): Pipeline[] {
  return all.filter((pipeline) => only?.includes(pipeline.name) ?? true);
}

/** Every batch of a run, in the order in which it is written. */
export function* jobsOf(all: Pipeline[], scope: Scope): Iterable<Job> {
  const pipelines = chosenPipelines(all, scope);
  const selectionOf = slicer(pipelines, scope.slice);
  for (const stage of pipelines.flatMap(({ stages }) => stages))
    for (const batch of stage.batches(selectionOf(stage))) yield { kind: stage.kind, batch };
}

export async function runPipelines(
  all: Pipeline[],
  scope: Scope & Pick<TargetOptions, 'prune' | 'overwriteEdits'>,
  { mapping, runBatches, progress, tallyOf, loggerOf, ...shared }: RunnerParts,
): Promise<void> {
  const pipelines = chosenPipelines(all, scope);
  const selectionOf = slicer(pipelines, scope.slice);
  const begun = new Map<Kind, LoadParts>();
  // First, since a new record may want a value that a leaving one holds.
  if (!scope.slice) await retireStaleRecords(pipelines, mapping, { ...shared, prune: scope.prune });

  for (const { name, stages } of pipelines) {
    const parts = { ...shared, overwriteEdits: scope.overwriteEdits, tally: tallyOf(name) };
    const logger = loggerOf(name);
    const task = progress.start(
      name,
      stages.reduce((total, stage) => total + stage.count(selectionOf(stage)), 0),
    );
    let done = 0;
    for (const stage of stages) {
      begun.set(stage.kind, parts);
      for await (const [{ from, to }, size] of runBatches(stage, stage.batches(selectionOf(stage)), parts)) {
        done += size;
        logger.debug({ kind: stage.kind, from, to }, 'a batch is done');
        task.update(done);
      }
      await retryPostponed(begun, shared.postponed);
      // Before the next stage, which may be their comments. Should one be written after all, that undoes this.
      for (const held of shared.postponed.peek(stage.kind))
        await shared.target.unpublishRejected(
          stage.kind,
          held.map(({ change }) => change),
        );
    }
    task.finish();
    logger.info({ records: done }, 'the pipeline is done');
  }

  for (const [kind, parts] of begun) {
    for (const held of shared.postponed.take(kind))
      count(
        kind,
        held.map((one) => ({ ...one, status: 'rejected' })),
        parts,
      );
  }
}

/** A record that is written now may be the one that another was waiting for. */
async function retryPostponed(begun: Map<Kind, LoadParts>, postponed: Postponed): Promise<void> {
  for (let before = Number.POSITIVE_INFINITY; postponed.size > 0 && postponed.size < before; ) {
    before = postponed.size;
    for (const [kind, parts] of begun) {
      for (const held of postponed.take(kind))
        await writeChanges(
          kind,
          held.map(({ change }) => change),
          parts,
        );
    }
  }
}

/** A slice counts posts. Where posts are left out, it counts the records of each chosen pipeline. */
function slicer(pipelines: Pipeline[], slice: Slice | undefined): (stage: Stage) => Selection | undefined {
  if (!slice) return () => undefined;
  const posts = pipelines.filter((pipeline) => pipeline.name === 'posts');
  const counted = (posts.length > 0 ? posts : pipelines).map((pipeline) => pipeline.stages[0]);
  const ranges = new Map(counted.map((stage) => [stage.kind, stage.rangeOf(slice)]));

  return ({ kind, follows }) => {
    const own = ranges.get(kind);
    const owners = follows && ranges.get(follows);
    return own ? { by: 'id', ...own } : owners && { by: 'owner', ...owners };
  };
}
