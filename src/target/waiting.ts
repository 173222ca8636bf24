import { anyTables, chunksOf, type LedgerDatabase, type LedgerTables, type SqlRow, type SqlValue } from './tables.ts';

/**
 * What remains to be done for a record once another one is in the target. This is how a page can be written before
 * its parent, and how slices and single pipelines add up to a whole run in any order.
 */
export type WaitingStep =
  { update: string; key: string; id: SqlValue; column: string } | { insert: string; row: SqlRow; column: string };

export type Waiting = LedgerTables['etl_waiting'];

const AT_ONCE = 1000;

export async function addWaiting(db: LedgerDatabase, waiting: Waiting[]): Promise<void> {
  for (const chunk of chunksOf(waiting, 6)) await db.insertInto('etl_waiting').values(chunk).execute();
}

export async function forgetWaiting(db: LedgerDatabase, kind: string, sourceIds: string[]): Promise<void> {
  await db.deleteFrom('etl_waiting').where('kind', '=', kind).where('source_id', 'in', sourceIds).execute();
}

/** Carries out every step whose record has arrived. */
export async function settleWaiting(db: LedgerDatabase): Promise<void> {
  while (await db.transaction().execute(settleSome));
}

async function settleSome(db: LedgerDatabase): Promise<boolean> {
  const ready = await db
    .selectFrom('etl_waiting as waiting')
    .innerJoin('etl_ledger as needed', (join) =>
      join.onRef('needed.kind', '=', 'waiting.needs_kind').onRef('needed.source_id', '=', 'waiting.needs_id'),
    )
    .select(['waiting.kind', 'waiting.source_id', 'waiting.position', 'waiting.step', 'needed.target_id'])
    .limit(AT_ONCE)
    .execute();
  if (ready.length === 0) return false;

  for (const waiting of ready) {
    const step: WaitingStep = JSON.parse(waiting.step);
    const reference = { [step.column]: waiting.target_id };
    if ('update' in step)
      await anyTables(db).updateTable(step.update).set(reference).where(step.key, '=', step.id).execute();
    else
      await anyTables(db)
        .insertInto(step.insert)
        .values({ ...step.row, ...reference })
        .execute();
  }
  await db
    .deleteFrom('etl_waiting')
    .where(({ eb, refTuple, tuple }) =>
      eb(
        refTuple('kind', 'source_id', 'position'),
        'in',
        ready.map((row) => tuple(row.kind, row.source_id, row.position)),
      ),
    )
    .execute();
  return true;
}
