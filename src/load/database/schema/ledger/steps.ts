import { type SchemaStep, tablesAfter } from '../table-spec.ts';
import { createLedger } from './2026-12-21-000000-create-ledger.ts';
import { recordOrigins } from './2026-12-21-090000-record-origins.ts';

export const LEDGER: SchemaStep[] = [createLedger, recordOrigins];

/** With those that record which migrations have run. */
export const LEDGER_TABLES = [
  ...tablesAfter(LEDGER).keys(),
  ...['schema_migrations', 'app_migrations', 'migrations_lock', 'ledger_migrations'].map((name) => `etl_${name}`),
];
