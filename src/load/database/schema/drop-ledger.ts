import { sql } from 'kysely';
import { qualified } from '../ledger/own-schema.ts';
import type { Session } from '../session.ts';
import { LEDGER_TABLES } from './ledger/steps.ts';

export async function ledgerTablesIn(session: Session): Promise<string[]> {
  const catalog = await session.catalog();
  return LEDGER_TABLES.filter((name) => catalog.has(name)).map((name) => qualified(session, name));
}

/** Their schema goes too, if it is ours and holds nothing else. */
export function dropLedger(session: Session, tables: string[]): Promise<void> {
  return session.transaction(async ({ db, ledgerSchema }) => {
    for (const table of tables) await sql`drop table if exists ${sql.table(table)}`.execute(db);
    if (!ledgerSchema) return;
    const { rows } = await sql`
      select 1 from pg_namespace n where nspname = ${ledgerSchema} and pg_has_role(nspowner, 'usage')
        and not exists (select 1 from pg_depend where refclassid = 'pg_namespace'::regclass and refobjid = n.oid and deptype = 'n')`.execute(
      db,
    );
    if (rows.length > 0) await sql`drop schema ${sql.id(ledgerSchema)}`.execute(db);
  });
}
