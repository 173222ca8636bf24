import { setImmediate } from 'node:timers/promises';
import type { Pipeline, PipelineName, Stage } from '../model/pipeline.ts';
import type { Progress } from '../model/progress.ts';
import type { RecordKind } from '../model/records.ts';
import type { Selection, Slice } from '../model/site-index.ts';
import type { Tally } from '../model/tally.ts';
import { count, type LoadParts, loadBatch } from './load-batch.ts';
import type { Postponed } from './postponed.ts';

export interface Scope {
  /** All pipelines if not given. */
  only: PipelineName[] | undefined;
  slice: Slice | undefined;
}

export interface RunnerParts extends Omit<LoadParts, 'tally'> {
  progress: Progress;
  tallyOf(pipeline: PipelineName): Tally;
}

export function chosenPipelines(all: Pipeline[], { only }: Scope): Pipeline[] {
  return all.filter((pipeline) => only?.includes(pipeline.name) ?? true);
}

export async function runPipelines(
  all: Pipeline[],
  scope: Scope,
  { progress, tallyOf, ...shared }: RunnerParts,
): Promise<void> {
  const pipelines = chosenPipelines(all, scope);
  const selectionOf = slicer(pipelines, scope.slice);
  const begun = new Map<RecordKind, LoadParts>();

  for (const { name, stages } of pipelines) {
    const parts = { ...shared, tally: tallyOf(name) };
    const task = progress.start(
      name,
      stages.reduce((total, stage) => total + stage.count(selectionOf(stage)), 0),
    );
    let done = 0;
    for (const stage of stages) {
      begun.set(stage.kind, parts);
      for await (const steps of stage.batches(selectionOf(stage))) {
        await loadBatch(stage, steps, parts);
        done += steps.length;
        // SQLite never waits, so without this neither Ctrl-C nor the file transfers would get a turn.
        await setImmediate();
        task.update(done);
      }
      await retryPostponed(begun, shared.postponed);
    }
    task.finish();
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
async function retryPostponed(begun: Map<RecordKind, LoadParts>, postponed: Postponed): Promise<void> {
  for (let before = Number.POSITIVE_INFINITY; postponed.size > 0 && postponed.size < before; ) {
    before = postponed.size;
    for (const [kind, parts] of begun) {
      for (const held of postponed.take(kind))
        count(
          kind,
          await parts.target.write(
            kind,
            held.map(({ change }) => change),
          ),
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
