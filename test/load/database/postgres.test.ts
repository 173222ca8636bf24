import { expect, test } from 'vitest';
import { newDatabase } from '../../support/databases.ts';
import { run } from '../../support/run.ts';
import { hasPostgres } from '../../support/servers.ts';
import { range } from '../../support/site.ts';

test.skipIf(!hasPostgres)('the planner learns of the lookup columns while the tables grow', async () => {
  const target = await newDatabase('PostgreSQL');
  await run({ posts: range(1100, (id) => ({ id })) }, { target: target.url });
  const analyzed = await target.lists("select tablename || '.' || attname from pg_stats where schemaname = 'public'");
  expect(analyzed.flat()).toEqual(expect.arrayContaining(['etl_ledger.kind', 'redirects.match_key']));
});
