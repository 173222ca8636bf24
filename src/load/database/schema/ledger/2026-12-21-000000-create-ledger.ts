import { optional, required, type SchemaStep } from '../table-spec.ts';

const RUNS = required('name', 'run_id', 'first_run_id');

export const createLedger: SchemaStep = {
  name: '2026-12-21-000000-create-ledger',
  create: {
    etl_runs: {
      columns: [
        ...required('name', 'id'),
        ...required('text', 'site'),
        ...required('name', 'started_at'),
        ...optional('name', 'finished_at'),
      ],
      key: ['id'],
    },
    etl_ledger: {
      columns: [
        ...required('name', 'kind', 'source_id', 'target_table'),
        ...required('text', 'target_id'),
        ...required('name', 'checksum'),
        ...RUNS,
      ],
      key: ['kind', 'source_id'],
    },
    etl_waiting: {
      columns: [
        ...required('name', 'kind', 'source_id'),
        ...required('integer', 'position'),
        ...required('name', 'needs_kind', 'needs_id'),
        ...required('text', 'step'),
      ],
      key: ['kind', 'source_id', 'position'],
    },
    etl_files: {
      columns: [
        ...required('text', 'file'),
        ...required('integer', 'bytes'),
        ...required('name', 'checksum'),
        ...optional('text', 'version'),
        ...RUNS,
      ],
      key: ['file'],
    },
  },
};
