import type { Catalog } from '../catalog.ts';
import type { Link } from '../session.ts';
import type { Ledger } from './ledger.ts';
import { hasRows } from './likely-duplicates.ts';
import { ledgerTables } from './tables.ts';

/** The tables that runs wrote to, and that were dropped or emptied since, as between two rehearsals. */
export async function emptiedTables(link: Link, catalog: Catalog): Promise<string[]> {
  if (!catalog.has('etl_ledger')) return [];
  const written = await ledgerTables(link).selectFrom('etl_ledger').select('target_table').distinct().execute();
  const emptied: string[] = [];
  for (const { target_table: table } of written.filter((row) => row.target_table)) {
    if (!catalog.has(table) || !(await hasRows(link, table))) emptied.push(table);
  }
  return emptied;
}

/** Their records count as new, and so does whatever may have referred to them. */
export async function forgetTables(ledger: Ledger, tables: string[]): Promise<void> {
  const db = ledgerTables(ledger.link);
  await db.deleteFrom('etl_ledger').where('target_table', 'in', tables).execute();
  await db.deleteFrom('etl_waiting').execute();
  await ledger.markAllChanged();
}
