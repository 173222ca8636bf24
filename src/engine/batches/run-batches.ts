import { setImmediate } from 'node:timers/promises';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { Stage } from '../../model/pipeline.ts';
import type { Batch } from '../../model/site-index.ts';
import { replay } from '../../support/call-log.ts';
import { inOrder } from '../../support/in-order.ts';
import { collect } from '../../support/packing.ts';
import type { ConversionListener, Converted, Converter } from './converter.ts';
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
    const convert = async (batch: Batch): Promise<MessagePort> => {
      const { port1: inbox, port2: outbox } = new MessageChannel();
      await converter.convert({ kind, batch }, outbox);
      return inbox;
    };
    for await (const [batch, inbox] of inOrder(batches, converter.ahead, convert)) {
      const size = await load(stage, collect(inbox), listener, parts);
      // SQLite never waits, so without this neither Ctrl-C nor the file transfers would get a turn.
      await setImmediate();
      yield [batch, size];
    }
  };
}

/** Returns the number of records. */
async function load(
  stage: Parameters<RunBatches>[0],
  converted: Converted[],
  listener: ConversionListener,
  parts: LoadParts,
): Promise<number> {
  const records = converted.flatMap((part) => part.records);
  const plan = await planBatch(stage, records, parts);
  for (const { findings } of converted) replay(findings, listener);
  await loadBatch(stage.kind, plan, parts);
  return records.length;
}
