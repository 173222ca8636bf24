import { setImmediate } from 'node:timers/promises';
import type { Stage } from '../../model/pipeline.ts';
import type { Batch } from '../../model/site-index.ts';
import { replay } from '../../support/call-log.ts';
import type { ConversionListener, Fetch, Job } from './converter.ts';
import { type LoadParts, loadBatch, planBatch } from './load-batch.ts';

/** Migrates batches of a stage. Yields each, in order, with its number of records. */
export type RunBatches = (
  stage: Pick<Stage, 'kind' | 'follows'>,
  batches: Iterable<Batch>,
  parts: LoadParts,
) => AsyncIterable<[Batch, number]>;

/** Writing and reporting keep their order, whichever thread has converted a batch, and when. */
export function inThisProcess(resultOf: (job: Job) => Promise<Fetch>, listener: ConversionListener): RunBatches {
  // Begins after the wait. A function that has waited long is in the old generation, and drags all that it holds there.
  const load = async (stage: Parameters<RunBatches>[0], fetch: Fetch, parts: LoadParts): Promise<number> => {
    const converted = fetch();
    const records = converted.flatMap((part) => part.records);
    const plan = await planBatch(stage, records, parts);
    for (const { findings } of converted) replay(findings, listener);
    await loadBatch(stage.kind, plan, parts);
    return records.length;
  };
  return async function* (stage, batches, parts) {
    for (const batch of batches) {
      const size = await load(stage, await resultOf({ kind: stage.kind, batch }), parts);
      // SQLite never waits, so without this neither Ctrl-C nor the file transfers would get a turn.
      await setImmediate();
      yield [batch, size];
    }
  };
}
