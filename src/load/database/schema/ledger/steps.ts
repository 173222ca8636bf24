import type { SchemaStep } from '../table-spec.ts';
import { createLedger } from './2026-12-21-000000-create-ledger.ts';
import { recordOrigins } from './2026-12-21-090000-record-origins.ts';

export const LEDGER: SchemaStep[] = [createLedger, recordOrigins];
