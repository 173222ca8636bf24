import { setImmediate } from 'node:timers/promises';
import { type Mapping, mapOf } from '../model/mapping.ts';
import type { Pipeline, Stage } from '../model/pipeline.ts';
import type { Target, WrittenRecord } from '../model/target.ts';

/** Records that earlier runs wrote, and that the source now skips or no longer has. */
export interface StaleRecords {
  stage: Stage;
  withdrawn: WrittenRecord[];
  vanished: WrittenRecord[];
}

export async function* findStaleRecords(
  pipelines: Pipeline[],
  mapping: Mapping,
  target: Pick<Target, 'written'>,
): AsyncIterable<StaleRecords> {
  for (const stage of pipelines.flatMap(({ stages }) => stages).filter(({ kind }) => mapOf(mapping, kind))) {
    for await (const records of target.written(stage.kind)) {
      const found: StaleRecords = { stage, withdrawn: [], vanished: [] };
      for (const record of records) {
        const standing = stage.standingOf(record);
        if (standing !== 'migrated') found[standing === 'skipped' ? 'withdrawn' : 'vanished'].push(record);
      }
      // SQLite never waits, and other threads need this one to hand them their rows and their next batches.
      await setImmediate();
      if (found.withdrawn.length + found.vanished.length > 0) yield found;
    }
  }
}
