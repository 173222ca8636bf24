import { setImmediate } from 'node:timers/promises';
import type { Stage } from '../../model/pipeline.ts';
import type { Batch } from '../../model/site-index.ts';
import { replay } from '../../support/call-log.ts';
import { inOrder } from '../../support/in-order.ts';
import type { BatchCache } from './cache.ts';
import type { ConversionListener, Converted, Converter, Job } from './converter.ts';
import { type LoadParts, loadBatch, planBatch } from './load-batch.ts';

/** Migrates batches of a stage. Yields each, in order, with its number of records. */
export type RunBatches = (
  stage: Pick<Stage, 'kind' | 'follows'>,
  batches: Iterable<Batch>,
  parts: LoadParts,
) => AsyncIterable<[Batch, number]>;

/** Converts the next batches while it writes one. Writing and reporting keep their order, however many threads convert. */
export function inThisProcess(converter: Converter, batchCache: BatchCache, listener: ConversionListener): RunBatches {
  const convert = async (job: Job, cached?: Converted): Promise<Converted> => {
    const converted = (await converter.convert(job, cached?.input)) ?? cached;
    if (!converted) throw new Error(`Nothing came of the ${job.kind} batch from ${job.batch.from}.`);
    if (converted !== cached) batchCache.set(job, converted);
    return converted;
  };

  return async function* (stage, batches, parts) {
    const { kind } = stage;
    // The cache has no rows, so it is of no use while the target lacks them, as after it was emptied.
    let isUpToDate = true;
    const start = (batch: Batch): Promise<Converted> =>
      convert({ kind, batch }, isUpToDate ? batchCache.get({ kind, batch }) : undefined);

    for await (let [batch, converted] of inOrder(batches, converter.ahead, start)) {
      let plan = await planBatch(stage, converted.records, parts);
      isUpToDate = plan.changes.length === 0;
      if (plan.changes.some(({ rows }) => !rows)) {
        converted = await convert({ kind, batch });
        plan = await planBatch(stage, converted.records, parts);
      }
      replay(converted.findings, listener);
      await loadBatch(kind, plan, parts);
      // SQLite never waits, so without this neither Ctrl-C nor the file transfers would get a turn.
      await setImmediate();
      yield [batch, converted.records.length];
    }
  };
}
