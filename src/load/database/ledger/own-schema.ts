import { sql } from 'kysely';
import type { Catalog } from '../catalog.ts';
import type { Db } from '../dialects/dialect.ts';

// On PostgreSQL, wp-etl's tables may lie in a schema of their own, where the application's tools do not see them.

const LONGEST_NAME = 63;
const IN_A_LEDGER_SCHEMA = /^wp_etl(?:_[^.]*)?\.etl_/;

export function isOwnTable(name: string): boolean {
  return name.startsWith('etl_');
}

/** Each schema of the application's may hold another site. */
export function ledgerSchemaFor(schema: string): string {
  return Buffer.from(schema === 'public' ? 'wp_etl' : `wp_etl_${schema.replaceAll('.', '_')}`).toString(
    'utf8',
    0,
    LONGEST_NAME,
  );
}

/** A table as SQL has to name it. */
export function qualified({ ledgerSchema }: { ledgerSchema?: string | undefined }, table: string): string {
  return ledgerSchema && isOwnTable(table) ? `${ledgerSchema}.${table}` : table;
}

/** Lists the ledger's tables by their plain names, wherever they lie. Those beside the application's come first. */
export function findLedger(all: Catalog, schema: string | undefined): { catalog: Catalog; ledgerSchema?: string } {
  const catalog: Catalog = new Map([...all].filter(([name]) => !IN_A_LEDGER_SCHEMA.test(name)));
  if (!schema || catalog.has('etl_ledger_migrations')) return { catalog };
  const ledgerSchema = ledgerSchemaFor(schema);
  const apart = [...all.values()].filter(({ name }) => name.startsWith(`${ledgerSchema}.etl_`));
  for (const table of apart) {
    const name = table.name.slice(ledgerSchema.length + 1);
    catalog.set(name, { ...table, name });
  }
  return apart.length > 0 ? { catalog, ledgerSchema } : { catalog };
}

/** Returns its name, unless the account may neither make it nor make tables in it. */
export async function makeLedgerSchema(db: Db, schema: string): Promise<string | undefined> {
  const name = ledgerSchemaFor(schema);
  const { rows } = await sql<{ usable: boolean | null; makeable: boolean }>`
    select (select has_schema_privilege(oid, 'create') and has_schema_privilege(oid, 'usage') from pg_namespace where nspname = ${name}) as usable,
      has_database_privilege(current_database(), 'create') as makeable`.execute(db);
  const { usable = false, makeable = false } = rows[0] ?? {};
  if (usable === null && makeable) await sql`create schema ${sql.id(name)}`.execute(db);
  return (usable ?? makeable) ? name : undefined;
}
