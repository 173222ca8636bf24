import { applyMapping } from '../../load/mapping/apply-mapping.ts';
import { type Mapping, type MapRecord, mapOf, Skip, sourceTablesOf } from '../../model/mapping.ts';
import type { Step } from '../../model/pipeline.ts';
import type { Post } from '../../model/records.ts';
import type { Kind } from '../../model/source-table.ts';
import type { Change, Hidden, RecordRows } from '../../model/target.ts';
import { messageOf } from '../../support/errors.ts';
import { checksumOf } from './checksum.ts';

type WithRows = Pick<Change, 'rows' | 'checksum' | 'hides'>;

/** `by` says who left a record out. */
type WithoutRows =
  { skip: string; by: 'source' | 'mapping' | 'no mapping' } | { reject: string; stack?: string; hides?: Hidden };

/** One record after all that needs no target. */
export type Prepared = Pick<Change, 'sourceId' | 'ownerId' | 'addresses'> & (WithRows | WithoutRows);

interface Built {
  record: object;
  map: MapRecord<object>;
}

interface Mapped {
  record: object;
  rows: RecordRows;
}

/** Builds and maps records. Each step is done for all of them in a row, which keeps its code in the processor's cache. */
export async function prepareBatch<K extends Kind>(kind: K, steps: Step<K>[], mapping: Mapping): Promise<Prepared[]> {
  const tables = sourceTablesOf(mapping);
  const built = steps.map((step) => ({ step, result: build(kind, step, mapping) }));
  const mapped = [];
  for (const { step, result } of built)
    mapped.push({ step, result: 'record' in result ? await withRows(kind, result, tables) : result });
  return mapped.map(({ step: { id, ownerId, addresses }, result }) => ({
    sourceId: String(id),
    ownerId,
    addresses,
    ...('record' in result ? withChecksum(kind, result, addresses, mapping) : result),
  }));
}

function build<K extends Kind>(kind: K, step: Step<K>, mapping: Mapping): Built | WithoutRows {
  const map = mapOf(mapping, kind);
  if ('skip' in step) return { skip: step.skip, by: map ? 'source' : 'no mapping' };
  try {
    if (map) return { record: step.build(), map };
    // Links and redirects lead to the files, whether or not they have a table.
    if (kind === 'media') step.build();
    return { skip: `the mapping has no function for ${kind}`, by: 'no mapping' };
  } catch (error) {
    return rejection(kind, error);
  }
}

async function withRows(kind: Kind, { record, map }: Built, tables: string[]): Promise<Mapped | WithoutRows> {
  try {
    const rows = await applyMapping(map, record, tables);
    return rows instanceof Skip ? { skip: rows.reason, by: 'mapping' } : { record, rows };
  } catch (error) {
    return rejection(kind, error, record);
  }
}

function withChecksum(
  kind: Kind,
  { record, rows }: Mapped,
  addresses: Prepared['addresses'],
  mapping: Mapping,
): WithRows | WithoutRows {
  try {
    const hides = kind === 'post' && (record as Post).status !== 'published' ? 'all' : undefined;
    return { checksum: checksumOf(rows, addresses), rows: withFileColumns(rows, mapping), hides };
  } catch (error) {
    return rejection(kind, error, record);
  }
}

function rejection(kind: Kind, error: unknown, record?: object): WithoutRows {
  const origin = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const hides = kind === 'post' && record ? hiddenIn(record as Post) : undefined;
  return { reject: messageOf(error), stack: origin instanceof Error ? origin.stack : undefined, hides };
}

function withFileColumns(rows: RecordRows, { files }: Mapping): RecordRows {
  const given = files?.table === rows.table ? [files.bytes, files.checksum].filter((name) => name in rows.values) : [];
  return given.length > 0 ? { ...rows, filledLater: given } : rows;
}

function hiddenIn({ status, restrictedContent }: Post): Hidden {
  return status !== 'published' ? 'all' : restrictedContent ? 'part' : undefined;
}
