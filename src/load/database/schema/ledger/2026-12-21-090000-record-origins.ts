import { optional, required, type SchemaStep } from '../table-spec.ts';

export const recordOrigins: SchemaStep = {
  name: '2026-12-21-090000-record-origins',
  create: { etl_layouts: { columns: [...required('name', 'id'), ...required('text', 'layout')], key: ['id'] } },
  add: {
    etl_runs: optional('name', 'source_kind'),
    etl_ledger: [
      ...optional('name', 'origin', 'layout', 'fingerprint', 'owner'),
      ...optional('text', 'addresses', 'long_id'),
    ],
  },
  // Waiting steps have another form now. With every record written again, those that are still needed come back.
  after: ["update etl_ledger set origin = 'created', checksum = ''", 'delete from etl_waiting'],
};
