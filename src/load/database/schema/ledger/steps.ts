import { type SchemaStep, tablesAfter } from '../table-spec.ts';
import { createLedger } from './2026-12-21-000000-create-ledger.ts';
import { recordOrigins } from './2026-12-21-090000-record-origins.ts';
import { recordCredentialsAndOldSite } from './2027-01-02-000000-record-credentials-and-old-site.ts';

export const LEDGER: SchemaStep[] = [createLedger, recordOrigins, recordCredentialsAndOldSite];

/** Whether a ledger can be read while these steps of it are pending. Only writing needs the later ones. */
export function isReadable(pending: string[]): boolean {
  return !pending.includes(recordOrigins.name);
}

/** With those that record which migrations have run. */
export const LEDGER_TABLES = [
  ...tablesAfter(LEDGER).keys(),
  ...['schema_migrations', 'app_migrations', 'migrations_lock', 'ledger_migrations'].map((name) => `etl_${name}`),
];
