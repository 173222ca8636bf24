import { setImmediate } from 'node:timers/promises';
import type { Stage } from '../../model/pipeline.ts';
import type { Batch } from '../../model/site-index.ts';
import { replay } from '../../support/call-log.ts';
import { inOrder } from '../../support/in-order.ts';
import type { ConversionListener, Converter } from './converter.ts';
import { type LoadParts, loadBatch, planBatch } from './load-batch.ts';

/** Migrates batches of a stage. Yields each, in order, with its number of records. */
export type RunBatches = (
  stage: Pick<Stage, 'kind' | 'follows'>,
  batches: Iterable<Batch>,
  parts: LoadParts,
) => AsyncIterable<[Batch, number]>;

/** Converts the next batches while it writes one. Writing and reporting keep their order, however many threads convert. */
export function inThisProcess(converter: Converter, listener: ConversionListener): RunBatches {
  return async function* (stage, batches, parts) {
    const { kind } = stage;
    for await (const [batch, converted] of inOrder(batches, converter.ahead, (batch) =>
      converter.convert({ kind, batch }),
    )) {
      const plan = await planBatch(stage, converted.records, parts);
      replay(converted.findings, listener);
      await loadBatch(kind, plan, parts);
      // SQLite never waits, so without this neither Ctrl-C nor the file transfers would get a turn.
      await setImmediate();
      yield [batch, converted.records.length];
    }
  };
}
