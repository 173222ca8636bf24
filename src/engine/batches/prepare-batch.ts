import { applyMapping } from '../../load/mapping/apply-mapping.ts';
import { type Mapping, mapOf, Skip, sourceTablesOf } from '../../model/mapping.ts';
import type { Step } from '../../model/pipeline.ts';
import type { Post } from '../../model/records.ts';
import type { Kind, RecordOf } from '../../model/source-table.ts';
import type { Change, Hidden, RecordRows } from '../../model/target.ts';
import { messageOf } from '../../support/errors.ts';
import { checksumOf } from './checksum.ts';

/** `by` says who left a record out. */
type WithoutRows =
  { skip: string; by: 'source' | 'mapping' | 'no mapping' } | { reject: string; stack?: string; hides?: Hidden };

/** One record after all that needs no target. */
export type Prepared = Pick<Change, 'sourceId' | 'ownerId' | 'addresses'> &
  (Pick<Change, 'rows' | 'checksum'> | WithoutRows);

/** Builds and maps records. Each step is done for all of them in a row, which keeps its code in the processor's cache. */
export async function prepareBatch<K extends Kind>(kind: K, steps: Step<K>[], mapping: Mapping): Promise<Prepared[]> {
  const map = mapOf(mapping, kind);
  const tables = sourceTablesOf(mapping);
  const mapped: (RecordRows | WithoutRows)[] = [];
  for (const built of steps.map((step) => build(kind, step, map !== undefined))) {
    if (!('record' in built)) mapped.push(built);
    else if (map) {
      try {
        const rows = await applyMapping(map, built.record, tables);
        mapped.push(rows instanceof Skip ? { skip: rows.reason, by: 'mapping' } : rows);
      } catch (error) {
        mapped.push(rejection(error, kind === 'post' ? hiddenIn(built.record as Post) : undefined));
      }
    }
  }
  return mapped.map((result, at) => withChecksum(steps[at] as Step<K>, result, mapping));
}

function build<K extends Kind>(kind: K, step: Step<K>, isMapped: boolean): { record: RecordOf<K> } | WithoutRows {
  if ('skip' in step) return { skip: step.skip, by: isMapped ? 'source' : 'no mapping' };
  try {
    if (isMapped) return { record: step.build() };
    // Links and redirects lead to the files, whether or not they have a table.
    if (kind === 'media') step.build();
    return { skip: `the mapping has no function for ${kind}`, by: 'no mapping' };
  } catch (error) {
    return rejection(error, undefined);
  }
}

function withChecksum(
  { id, ownerId, addresses }: Step<Kind>,
  result: RecordRows | WithoutRows,
  mapping: Mapping,
): Prepared {
  const sourceId = String(id);
  if (!('table' in result)) return { sourceId, ownerId, addresses, ...result };
  return {
    sourceId,
    ownerId,
    addresses,
    checksum: checksumOf(result, addresses),
    rows: withFileColumns(result, mapping),
  };
}

function rejection(error: unknown, hides: Hidden): WithoutRows {
  const origin = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  return { reject: messageOf(error), stack: origin instanceof Error ? origin.stack : undefined, hides };
}

function withFileColumns(rows: RecordRows, { files }: Mapping): RecordRows {
  const given = files?.table === rows.table ? [files.bytes, files.checksum].filter((name) => name in rows.values) : [];
  return given.length > 0 ? { ...rows, filledLater: given } : rows;
}

function hiddenIn({ status, restrictedContent }: Post): Hidden {
  return status !== 'published' ? 'all' : restrictedContent ? 'part' : undefined;
}
