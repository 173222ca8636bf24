import { TableRows } from '../src/extract/reader/table-rows.ts';
import type { Pipeline, Stage, Step } from '../src/model/pipeline.ts';
import type { Entry } from '../src/model/site-index.ts';
import { pipelineNameOf, type SourceTable, type TableKind, tableKind } from '../src/model/source-table.ts';
import type { PipelineContext } from './context.ts';
import { rowOf } from './indexed-stage.ts';

const BATCH_SIZE = 200;

/** The rows of a table in `mapping.sourceTables`, with their columns as they are stored. */
export function sourceTable({ reader, siteContext: { index } }: PipelineContext, table: SourceTable): Pipeline {
  const kind = tableKind(table.name);
  const stored = new TableRows(reader.tables, table);

  const stepsOf = async (entries: Entry<TableKind>[]): Promise<Step<TableKind>[]> => {
    const [first, last] = [entries[0], entries.at(-1)];
    if (!first || !last) return [];
    const rows = await stored.between(first.facts.key, last.facts.key);
    return entries.map(({ slug: id }) => ({ id, build: () => rowOf(rows, id) }));
  };

  const stage: Stage<TableKind> = {
    kind,
    rangeOf: (slice) => index.rangeOf(kind, slice),
    count: (selection) => index.count(kind, selection),
    statusOf: ({ sourceId }) => (index.bySlug(kind, table.name, sourceId) ? 'migrated' : 'absent'),
    samples: () => stepsOf(index.samples(kind)),
    batches: (selection) => index.batches(kind, BATCH_SIZE, selection),
    steps: (batch) => stepsOf(index.inBatch(kind, batch)),
  };
  return { name: pipelineNameOf(table.name), stages: [stage] };
}
