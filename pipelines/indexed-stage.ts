import type { RecordContext } from '../src/model/context.ts';
import type { Stage, Step } from '../src/model/pipeline.ts';
import type { RecordKind } from '../src/model/records.ts';
import type { Entry, EntryKind } from '../src/model/site-index.ts';
import type { RecordOf } from '../src/model/source-table.ts';
import { type PipelineContext, recordContext } from './context.ts';

/** Records that are small go in larger batches, since the commits would cost more than the rows. */
const BATCH_SIZES: Partial<Record<EntryKind, number>> = { term: 500, media: 500, comment: 500 };
const BATCH_SIZE = 200;

type Build<K extends EntryKind & RecordKind> = (entry: Entry<K>, context: RecordContext) => RecordOf<K>;

interface StageDefinition<K extends EntryKind & RecordKind> {
  kind: K;
  follows?: RecordKind;
  /** Why a record that the index counts as migrated gets no row after all. */
  skipOf?(entry: Entry<K>): string | undefined;
  /** Fetches what a batch needs, and returns the function that makes each of its records. */
  load(ids: number[], entries: Entry<K>[]): Promise<Build<K>>;
}

/** A stage that walks the index's entries of one kind. */
export function indexedStage<K extends EntryKind & RecordKind>(
  context: PipelineContext,
  { kind, follows, skipOf, load }: StageDefinition<K>,
): Stage<K> {
  const { index } = context.siteContext;
  const stepsOf = async (entries: Entry<K>[]): Promise<Step<K>[]> => {
    const migrated = entries.filter((entry) => !entry.skip);
    const build = await load(
      migrated.map((entry) => entry.id),
      migrated,
    );
    return entries.map((entry) => {
      const { id, ownerId, visibility, oldUrl, path } = entry;
      const addresses = visibility === 'live' && path ? [oldUrl ?? path, path] : undefined;
      const skip = entry.skip ?? skipOf?.(entry);
      return skip
        ? { id, skip }
        : {
            id,
            ownerId: follows === 'post' ? ownerId : null,
            addresses,
            build() {
              if (entry.failure) throw new Error(entry.failure);
              return build(entry, recordContext(context, entry));
            },
          };
    });
  };
  return {
    kind,
    follows,
    rangeOf: (slice) => index.rangeOf(kind, slice),
    count: (selection) => index.count(kind, selection),
    statusOf({ sourceId }) {
      const entry = skipOf && index.get(kind, Number(sourceId));
      const place = entry ?? index.placeOf(kind, Number(sourceId));
      if (!place) return 'absent';
      return place.skip || (entry && skipOf(entry)) ? 'skipped' : 'migrated';
    },
    samples: () => stepsOf(index.samples(kind)),
    batches: (selection) => index.batches(kind, BATCH_SIZES[kind] ?? BATCH_SIZE, selection),
    steps: (batch) => stepsOf(index.inBatch(kind, batch)),
  };
}

/** Only a live table without snapshots (MyISAM) can lose a row between the survey and its batch. */
export function rowOf<Id, Row>(rows: Map<Id, Row>, id: Id): Row {
  const row = rows.get(id);
  if (!row) throw new Error('it was deleted from the source during the run');
  return row;
}
