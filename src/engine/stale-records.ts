import { setImmediate } from 'node:timers/promises';
import { type Mapping, mapOf } from '../model/mapping.ts';
import type { Warn } from '../model/notices.ts';
import type { Pipeline, Stage } from '../model/pipeline.ts';
import type { Kind } from '../model/source-table.ts';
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
        const status = stage.statusOf(record);
        if (status !== 'migrated') found[status === 'skipped' ? 'withdrawn' : 'vanished'].push(record);
      }
      // SQLite never waits, and other threads need this one to hand them their rows and their next batches.
      await setImmediate();
      if (found.withdrawn.length + found.vanished.length > 0) yield found;
    }
  }
}

const SHOWN: Kind[] = ['user', 'term', 'media', 'post', 'product', 'comment', 'menu_item'];
/** Of a small site, most may really have been deleted. */
const FEW = 10;

interface Parts {
  target: Target;
  warn: Warn;
  prune: boolean;
  isSourceComplete: boolean;
}

export async function retireStaleRecords(pipelines: Pipeline[], mapping: Mapping, parts: Parts): Promise<void> {
  const { target, warn, prune } = parts;
  const idsOf = (records: WrittenRecord[]): string[] => records.map(({ sourceId }) => sourceId);
  const gone: [Kind, WrittenRecord[]][] = [];
  for await (const { stage, withdrawn, vanished } of findStaleRecords(pipelines, mapping, target)) {
    await target.withdraw(stage.kind, idsOf(withdrawn));
    gone.push([stage.kind, vanished]);
  }

  // A source that suddenly lacks most posts or users is more likely the wrong file, or a damaged one.
  const lacksMost = ({ kind, count }: Stage): boolean =>
    (kind === 'post' || kind === 'user') &&
    gone.flatMap(([of, records]) => (of === kind ? records : [])).length > Math.max(FEW, count());
  const wereDeleted = parts.isSourceComplete && !pipelines.some(({ stages }) => stages.some(lacksMost));
  for (const [kind, records] of gone) {
    const ends = (record: WrittenRecord): boolean => wereDeleted && endsWithSource(kind, record);
    if (prune) await target.markForRemoval(kind, idsOf(records));
    else {
      await target[kind === 'redirect' ? 'withdraw' : 'unpublish'](kind, idsOf(records.filter(ends)));
      for (const id of idsOf(records.filter((record) => !ends(record))))
        warn({ cause: 'vanished-record', name: kind, subject: `${kind} ${id}` });
    }
  }
  await target.removeMarked();
}

/** A redirect goes with the record that it was made from. A rule may just be in a file that this run was not given. */
function endsWithSource(kind: Kind, { ownerId, addresses }: WrittenRecord): boolean {
  return SHOWN.includes(kind) || (kind === 'redirect' && (ownerId !== null || addresses.length > 0));
}
