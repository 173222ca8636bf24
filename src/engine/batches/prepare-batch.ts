import { setImmediate } from 'node:timers/promises';
import { applyMapping } from '../../load/mapping/apply-mapping.ts';
import { type Mapping, mapOf, Skip, sourceTablesOf } from '../../model/mapping.ts';
import type { Step } from '../../model/pipeline.ts';
import type { Post } from '../../model/records.ts';
import type { Kind } from '../../model/source-table.ts';
import type { Change, Hidden, RecordRows } from '../../model/target.ts';
import { messageOf } from '../../support/errors.ts';
import { checksumOf } from './checksum.ts';

/** Milliseconds. Meanwhile this thread neither writes, nor takes in rows for the next batches. */
const LONGEST_TURN = 5;

/** One record after all that needs no target. `by` says who left a record out. */
export type Prepared = Pick<Change, 'sourceId' | 'ownerId' | 'addresses'> &
  (
    | Pick<Change, 'rows' | 'checksum'>
    | { skip: string; by: 'source' | 'mapping' | 'no mapping' }
    | { reject: string; stack?: string; hides?: Hidden }
  );

/** Builds and maps a batch's records. */
export async function prepareBatch<K extends Kind>(kind: K, steps: Step<K>[], mapping: Mapping): Promise<Prepared[]> {
  const map = mapOf(mapping, kind);
  const tables = sourceTablesOf(mapping);
  const prepared: Prepared[] = [];
  let pausedAt = performance.now();
  for (const step of steps) {
    if (performance.now() - pausedAt > LONGEST_TURN) pausedAt = await setImmediate().then(() => performance.now());
    const { ownerId, addresses } = step;
    const record = { sourceId: String(step.id), ownerId, addresses };
    let built: unknown;
    try {
      if (map && 'build' in step) {
        const source = step.build();
        built = source;
        const rows = await applyMapping(map, source, tables);
        if (rows instanceof Skip) prepared.push({ skip: rows.reason, by: 'mapping', ...record });
        else prepared.push({ checksum: checksumOf(rows, addresses), rows: withFileColumns(rows, mapping), ...record });
      } else if ('skip' in step) prepared.push({ skip: step.skip, by: map ? 'source' : 'no mapping', ...record });
      else {
        // Links and redirects lead to the files, whether or not they have a table.
        if (kind === 'media') step.build();
        prepared.push({ skip: `the mapping has no function for ${kind}`, by: 'no mapping', ...record });
      }
    } catch (error) {
      const origin = error instanceof Error && error.cause instanceof Error ? error.cause : error;
      const stack = origin instanceof Error ? origin.stack : undefined;
      const hides = kind === 'post' && built ? hiddenIn(built as Post) : undefined;
      prepared.push({ reject: messageOf(error), stack, hides, ...record });
    }
  }
  return prepared;
}

function withFileColumns(rows: RecordRows, { files }: Mapping): RecordRows {
  const given = files?.table === rows.table ? [files.bytes, files.checksum].filter((name) => name in rows.values) : [];
  return given.length > 0 ? { ...rows, filledLater: given } : rows;
}

function hiddenIn({ status, restrictedContent }: Post): Hidden {
  return status !== 'published' ? 'all' : restrictedContent ? 'part' : undefined;
}
