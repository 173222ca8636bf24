import type { Kind } from '../../../model/source-table.ts';
import type { RecordRows, Refs } from '../../../model/target.ts';
import { groupBy } from '../../../support/collections.ts';
import { deleteRows, insertRows, selectRows } from '../statements.ts';
import type { Ledger } from './ledger.ts';
import { type LedgerTables, ledgerTables } from './tables.ts';

/**
 * The part of a record that is written again once another record is in the target. This is how a page can be written
 * before its parent, and how slices and single pipelines add up to a whole run in any order.
 */
export interface Waiting {
  sourceId: string;
  needs: Refs[string][];
  step: RecordRows;
}

type WaitingRow = LedgerTables['etl_waiting'];

const AT_ONCE = 200;

export async function addWaiting(ledger: Ledger, kind: Kind, waiting: Waiting[]): Promise<void> {
  const rows = waiting.flatMap(({ sourceId, needs, step }) =>
    needs.map(
      ([needs_kind, needs_id], position): WaitingRow => ({
        kind,
        source_id: ledger.keyOf(sourceId),
        position,
        needs_kind,
        needs_id: ledger.keyOf(String(needs_id)),
        step: position === 0 ? JSON.stringify(step) : '',
      }),
    ),
  );
  await insertRows(ledger.link, 'etl_waiting', rows);
}

export function forgetWaiting(ledger: Ledger, kind: Kind, sourceIds: string[]): Promise<void> {
  const values = sourceIds.map((id) => ledger.keyOf(id));
  return deleteRows(ledger.link, 'etl_waiting', { column: 'source_id', values, scope: { kind } });
}

/** The next records after `last` for which something that they need has arrived. */
export async function readySteps(ledger: Ledger, kind: Kind, last: string): Promise<Omit<Waiting, 'needs'>[]> {
  const ready = await ledgerTables(ledger.link)
    .selectFrom('etl_waiting as waiting')
    .innerJoin('etl_ledger as needed', (join) =>
      join.onRef('needed.kind', '=', 'waiting.needs_kind').onRef('needed.source_id', '=', 'waiting.needs_id'),
    )
    .select('waiting.source_id')
    .distinct()
    .where('waiting.kind', '=', kind)
    .where('waiting.source_id', '>', last)
    .where('needed.origin', '<>', 'omitted')
    .orderBy('waiting.source_id')
    .limit(AT_ONCE)
    .execute();
  const values = ready.map((row) => row.source_id);
  const filter = { column: 'source_id', values, scope: { kind, position: 0 } };
  const steps = groupBy(
    await selectRows<WaitingRow>(ledger.link, 'etl_waiting', ['*'], filter),
    (row) => row.source_id,
  );
  return values.map((sourceId) => ({ sourceId, step: JSON.parse(steps.get(sourceId)?.[0].step ?? 'null') }));
}

/** What still waits, by the kind of record that waits and the kind that it waits for, each with an example. */
export async function countWaiting(
  ledger: Ledger,
): Promise<{ kind: string; needs: string; example: string; count: number }[]> {
  const rows = await ledgerTables(ledger.link)
    .selectFrom('etl_waiting')
    .select(({ fn }) => ['kind', 'needs_kind as needs', fn.min('source_id').as('example'), fn.countAll().as('count')])
    .groupBy(['kind', 'needs_kind'])
    .orderBy('kind')
    .orderBy('needs_kind')
    .execute();
  return rows.map((row) => ({ ...row, count: Number(row.count) }));
}
