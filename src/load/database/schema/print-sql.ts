import * as kysely from 'kysely';
import { EtlError, messageOf } from '../../../support/errors.ts';
import type { Dialect } from '../dialects/dialect.ts';
import { type MigrationSet, recordTableOf } from './migration-sets.ts';

const PARTS = {
  sqlite: [kysely.SqliteAdapter, kysely.SqliteQueryCompiler, kysely.SqliteIntrospector],
  postgres: [kysely.PostgresAdapter, kysely.PostgresQueryCompiler, kysely.PostgresIntrospector],
  mysql: [kysely.MysqlAdapter, kysely.MysqlQueryCompiler, kysely.MysqlIntrospector],
} as const;

/** The migrations, with the entries that record them, so that a run accepts a database that was set up from this. */
export async function migrationsAsSql(sets: MigrationSet[], dialect: Dialect): Promise<string> {
  const lines: string[] = [];
  const db = printingDatabase(dialect, (statement) => lines.push(`${statement};`));
  for (const set of sets.filter(({ names }) => names.length > 0)) {
    const record = kysely.sql.table(recordTableOf(set));
    await kysely.sql`create table ${record} (name varchar(255) not null primary key, timestamp varchar(255) not null)`.execute(
      db,
    );
    for (const [name, { up }] of Object.entries(await set.load(dialect))) {
      lines.push(`\n-- ${name}`);
      await up(db).catch((error) => {
        throw new EtlError(`The migration ${name} cannot be printed (${messageOf(error)}): run it with etl schema up.`);
      });
      await kysely.sql`insert into ${record} values (${name}, ${new Date().toISOString()})`.execute(db);
    }
    lines.push('');
  }
  return lines.join('\n').trim();
}

/** Runs nothing, and writes each value into its statement. */
function printingDatabase({ name }: Dialect, print: (statement: string) => void): kysely.Kysely<unknown> {
  const [Adapter, Compiler, Introspector] = PARTS[name];
  class WithValues extends (Compiler as typeof kysely.DefaultQueryCompiler) {
    protected override appendValue(value: unknown): void {
      this.appendImmediateValue(value);
    }
  }
  return new kysely.Kysely({
    dialect: {
      createAdapter: () => new Adapter(),
      createDriver: () => new kysely.DummyDriver(),
      createIntrospector: (db) => new Introspector(db),
      createQueryCompiler: () => new WithValues(),
    },
    log: ({ query }) => print(query.sql),
  });
}
