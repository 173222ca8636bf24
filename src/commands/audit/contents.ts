import { setImmediate } from 'node:timers/promises';
import { allPipelines } from '../../../pipelines/all.ts';
import { NO_LISTENERS, type PipelineContext } from '../../../pipelines/context.ts';
import type { Step } from '../../model/pipeline.ts';
import type { Progress } from '../../model/progress.ts';
import type { RecordKind, Records } from '../../model/records.ts';
import type { Kind } from '../../model/source-table.ts';
import { messageOf } from '../../support/errors.ts';
import { Census } from './census.ts';
import type { Contents } from './summary.ts';
import { Uses } from './uses.ts';

/** Converts every record as a run does, counts what it meets, and keeps none of them. */
export async function auditContents(
  context: Pick<PipelineContext, 'reader' | 'siteContext' | 'warn' | 'wantFile'>,
  progress: Progress,
): Promise<Contents> {
  const census = new Census();
  const uses = new Uses();
  const pipelines = allPipelines({
    ...NO_LISTENERS,
    ...context,
    // The rows of a mapped table are not converted, so there is nothing to find in them.
    siteContext: { ...context.siteContext, sourceTables: [], noteUse: uses.note },
    countHash: census.countHash,
    warn(notice) {
      uses.onWarning(notice);
      context.warn(notice);
    },
  });

  const take = (pipeline: string, kind: Kind, step: Step<Kind>): void => {
    uses.startRecord(`${kind} ${step.id}`);
    try {
      if ('skip' in step) census.skip(pipeline, step.skip);
      else census.add(kind as RecordKind, step.build() as Records[RecordKind]);
    } catch (error) {
      census.fail(`${kind} ${step.id}: ${messageOf(error)}`);
    }
  };

  const total = pipelines.flatMap(({ stages }) => stages).reduce((sum, stage) => sum + stage.count(), 0);
  const task = progress.start('auditing', total);
  let done = 0;
  for (const { name, stages } of pipelines) {
    for (const stage of stages) {
      for (const batch of stage.batches()) {
        const steps = await stage.steps(batch);
        for (const step of steps) take(name, stage.kind, step);
        done += steps.length;
        // SQLite never waits, so without this Ctrl-C would not get a turn.
        await setImmediate();
        task.update(done);
      }
    }
  }
  task.finish();
  return { ...census.result(), blocks: uses.counted.block.list(), shortcodes: uses.counted.shortcode.list() };
}
