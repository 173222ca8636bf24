import type { Kind } from '../../model/source-table.ts';
import type { TableTarget } from '../../model/target.ts';
import { replay } from '../../support/call-log.ts';
import type { ConversionListener } from '../batches/converter.ts';
import type { RunBatches } from '../batches/run-batches.ts';
import type { Dispatcher } from './dispatcher.ts';
import type { JobListener } from './jobs.ts';

/** These are few, and a term may have to be merged with an earlier one. */
const LOCAL_KINDS: Kind[] = ['setting', 'term', 'menu', 'menu_item'];

/** Has workers migrate the batches, and reports what they did as if it had happened here. */
export function onWorkers(
  dispatcher: Dispatcher,
  target: Pick<TableTarget, 'isRemoving'>,
  listener: ConversionListener,
  here: RunBatches,
): RunBatches {
  return async function* (stage, batches, parts) {
    // Only this process knows which posts are about to go, and to take their comments along.
    if (LOCAL_KINDS.includes(stage.kind) || (stage.follows && target.isRemoving()))
      return yield* here(stage, batches, parts);

    const { tally, trail, postponed } = parts;
    const ofJobs: JobListener = { ...listener, ...tally, note: trail.note, postpone: postponed.add.bind(postponed) };
    for await (const [batch, { size, calls, withdrawn }] of dispatcher.results(stage, batches)) {
      replay(calls, ofJobs);
      if (withdrawn.length > 0) await parts.target.withdraw(stage.kind, withdrawn);
      yield [batch, size];
    }
  };
}
