import type { Stage, Step } from '../src/model/pipeline.ts';
import type { RecordKind, Records } from '../src/model/records.ts';
import type { Entry, EntryKind } from '../src/model/site-index.ts';
import type { RecordContext } from '../transforms/context.ts';
import { type PipelineContext, recordContext } from './context.ts';

type Build<K extends EntryKind> = (entry: Entry<K>, context: RecordContext) => Records[K];

interface StageDefinition<K extends EntryKind> {
  kind: K;
  follows?: RecordKind;
  /** Fetches what a batch needs, and returns the function that makes each of its records. */
  load(ids: number[], entries: Entry<K>[]): Promise<Build<K>>;
}

/** A stage that walks the index's entries of one kind. */
export function indexedStage<K extends EntryKind>(
  context: PipelineContext,
  { kind, follows, load }: StageDefinition<K>,
): Stage<K> {
  const { index } = context.siteContext;
  return {
    kind,
    follows,
    rangeOf: (slice) => index.rangeOf(kind, slice),
    count: (selection) => index.count(kind, selection),
    async *batches(selection) {
      for (const entries of index.pages(kind, selection)) {
        const migrated = entries.filter((entry) => !entry.skip);
        const build = await load(
          migrated.map((entry) => entry.id),
          migrated,
        );
        yield entries.map(
          (entry): Step<K> =>
            entry.skip
              ? { id: entry.id, skip: entry.skip }
              : { id: entry.id, build: () => build(entry, recordContext(context, entry)) },
        );
      }
    },
  };
}

/** Only a live table without snapshots (MyISAM) can lose a row between the survey and its batch. */
export function rowOf<Row>(rows: Map<number, Row>, id: number): Row {
  const row = rows.get(id);
  if (!row) throw new Error('it was deleted from the source during the run');
  return row;
}
