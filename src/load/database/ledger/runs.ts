import type { RunEntry } from '../../ledger/runs.ts';
import type { Catalog } from '../catalog.ts';
import type { Session } from '../session.ts';
import { ledgerTables } from './tables.ts';

/** The runs that changed the target, oldest first. */
export async function runsIn(session: Session, catalog: Catalog): Promise<RunEntry[]> {
  return catalog.has('etl_runs')
    ? session.run((link) => ledgerTables(link).selectFrom('etl_runs').selectAll().orderBy('started_at').execute())
    : [];
}
