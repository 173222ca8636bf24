import { optional, type SchemaStep } from '../table-spec.ts';

export const recordCredentialsAndOldSite: SchemaStep = {
  name: '2027-01-02-000000-record-credentials-and-old-site',
  add: { etl_ledger: optional('name', 'credentials'), etl_runs: optional('integer', 'used_old_site') },
};
