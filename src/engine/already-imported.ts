import type { Mapping } from '../model/mapping.ts';
import type { Pipeline, Step } from '../model/pipeline.ts';
import type { Kind } from '../model/source-table.ts';
import type { RecordRows, TableTarget } from '../model/target.ts';
import { groupBy } from '../support/collections.ts';
import { EtlError } from '../support/errors.ts';
import { prepareBatch } from './batches/prepare-batch.ts';

const SURE_DUPLICATES = 3;
/** An application may well come with an administrator, a category or a menu of the same name. */
const SEEDED: Kind[] = ['setting', 'user', 'term', 'menu', 'menu_item', 'redirect'];

/** Schema tools offer to drop the ledger. Without it every record looks new, so the rows themselves have to tell. */
export async function assertNotAlreadyImported(
  pipelines: Pipeline[],
  mapping: Mapping,
  target: TableTarget,
): Promise<void> {
  for (const stage of pipelines.flatMap(({ stages }) => stages)) {
    const { kind } = stage;
    const rowsOf = async (steps: Step<Kind>[]): Promise<Map<string, RecordRows[]>> => {
      const prepared = await prepareBatch(kind, steps, mapping);
      // A row that `match` finds is not doubled.
      const rows = prepared.flatMap((record) =>
        'rows' in record && record.rows && !record.rows.match ? record.rows : [],
      );
      return groupBy(rows, ({ table }) => table);
    };
    if (await isKnown(kind, target)) continue;
    const tables = [...(await rowsOf(await stage.samples())).keys()];
    if (!(await Promise.all(tables.map((table) => target.hasRows(table)))).includes(true)) continue;

    // All of them, since the earlier run may have been any slice.
    for (const batch of stage.batches()) {
      for (const [table, records] of await rowsOf(await stage.steps(batch))) {
        const duplicates = await target.countLikelyDuplicates(table, records);
        if (duplicates >= SURE_DUPLICATES || (!SEEDED.includes(kind) && 2 * duplicates >= records.length))
          throw new EtlError(
            `${table} already holds ${duplicates} of the ${records.length} records that were looked for, and wp-etl's etl_* tables know nothing of them. If a schema tool dropped those tables, a run would write everything twice, so nothing was written. Restore them from a backup, or delete the migrated rows and run again. To keep the rows as they are, name the columns that identify one under match in mapping.${kind}.`,
          );
      }
    }
  }
}

async function isKnown(kind: Kind, target: TableTarget): Promise<boolean> {
  for await (const records of target.written(kind)) if (records.length > 0) return true;
  return false;
}
