import { setImmediate } from 'node:timers/promises';
import type { Mapping } from '../model/mapping.ts';
import type { Pipeline, PipelineName, Stage } from '../model/pipeline.ts';
import type { Progress } from '../model/progress.ts';
import type { Selection, Slice } from '../model/site-index.ts';
import type { Tally } from '../model/tally.ts';
import type { Target } from '../model/target.ts';
import { loadBatch } from './load-batch.ts';

export interface Scope {
  /** All pipelines if not given. */
  only: PipelineName[] | undefined;
  slice: Slice | undefined;
}

export interface RunnerParts {
  mapping: Mapping;
  target: Target;
  progress: Progress;
  tallyOf(pipeline: PipelineName): Tally;
}

export async function runPipelines(
  all: Pipeline[],
  scope: Scope,
  { mapping, target, progress, tallyOf }: RunnerParts,
): Promise<void> {
  const pipelines = all.filter((pipeline) => scope.only?.includes(pipeline.name) ?? true);
  const selectionOf = slicer(pipelines, scope.slice);

  for (const { name, stages } of pipelines) {
    const tally = tallyOf(name);
    const task = progress.start(
      name,
      stages.reduce((total, stage) => total + stage.count(selectionOf(stage)), 0),
    );
    let done = 0;
    for (const stage of stages) {
      for await (const steps of stage.batches(selectionOf(stage))) {
        await loadBatch(stage.kind, steps, mapping, target, tally);
        done += steps.length;
        task.update(done);
        // SQLite never waits, so without this neither Ctrl-C nor the file transfers would get a turn.
        await setImmediate();
      }
    }
    task.finish();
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
