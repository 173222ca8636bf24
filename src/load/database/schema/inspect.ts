import type { Mapping } from '../../../model/mapping.ts';
import type { TargetOptions } from '../../../model/options.ts';
import { EtlError } from '../../../support/errors.ts';
import type { Catalog } from '../catalog.ts';
import type { Link, Session } from '../session.ts';
import { OUR_COMMENT } from './ddl.ts';
import { DEFAULT_SCHEMA } from './default/steps.ts';
import { catalogAfter } from './expected-catalog.ts';
import { LEDGER, LEDGER_TABLES } from './ledger/steps.ts';
import { builtInSet, folderSet, type MigrationSet } from './migration-sets.ts';
import { appliedMigrations } from './migrator.ts';

export interface SetState extends MigrationSet {
  /** The time at which each ran, by name, oldest first. */
  applied: Map<string, string>;
  pending: string[];
}

export interface Inspection {
  tables: Mapping['tables'];
  sets: SetState[];
  /** The tables as they will be once wp-etl's own migrations have run. */
  expected: Catalog;
}

type SchemaOptions = Pick<TargetOptions, 'mapping' | 'migrations' | 'isLaravelApp'>;

/** The migrations that a target with these tables needs, in the order in which they run. */
export function setsFor(tables: Mapping['tables'], folder: string): MigrationSet[] {
  return [
    builtInSet('ledger', LEDGER),
    ...(tables === 'default' ? [builtInSet('schema', DEFAULT_SCHEMA)] : []),
    folderSet(folder),
  ];
}

/** Works out which migrations are pending, and refuses a target that they cannot safely run on. Only reads. */
export function inspectSchema(session: Session, catalog: Catalog, options: SchemaOptions): Promise<Inspection> {
  const { label } = session.place;
  return session.run(async (link) => {
    const tables = await whoseTables(link, catalog, options, label);
    const sets: SetState[] = [];
    for (const set of setsFor(tables, options.migrations)) {
      const applied = await appliedMigrations(link, set, catalog);
      if (set.owner !== 'app' && [...applied.keys()].some((name) => !set.names.includes(name)))
        throw new EtlError(
          `The target ${label} was written by a newer wp-etl: upgrade this one, or choose another --target.`,
        );
      // The tools that own the user's tables would take ours beside them for drift.
      const standsApart =
        set.owner === 'ledger' &&
        tables === undefined &&
        ![...catalog.keys()].some((name) => LEDGER_TABLES.includes(name));
      sets.push({ ...set, standsApart, applied, pending: set.names.filter((name) => !applied.has(name)) });
    }

    const steps = sets.flatMap(({ steps, pending }) => steps.filter(({ name }) => pending.includes(name)));
    const others = [...catalog.values()]
      .filter(({ comment }) => comment !== OUR_COMMENT)
      .map(({ name }) => name.toLowerCase());
    const foreign = steps.flatMap(({ create = {} }) => Object.keys(create)).filter((table) => others.includes(table));
    if (foreign.length > 0) {
      throw new EtlError(
        `The target ${label} has tables that wp-etl did not create (${foreign.join(', ')}) and will not touch: write a mapping for them (etl init starts one), rename them, or choose another --target.`,
      );
    }
    return { tables, sets, expected: catalogAfter(catalog, steps, link.dialect) };
  });
}

async function whoseTables(
  { db }: Link,
  catalog: Catalog,
  { mapping, isLaravelApp }: SchemaOptions,
  label: string,
): Promise<Mapping['tables']> {
  const rows = catalog.get('migrations')?.columns.has('migration')
    ? await db.selectFrom('migrations').select('migration').where('migration', 'like', '%wp_etl%').execute()
    : [];
  const hasRun = ({ name }: { name: string }): boolean =>
    rows.some(({ migration }) =>
      String(migration).endsWith(`_wp_etl_${name.replace(/^[\d-]+/, '').replaceAll('-', '_')}`),
    );
  const hasKit = DEFAULT_SCHEMA.some(hasRun);

  const tables = mapping ? mapping.tables : hasKit || isLaravelApp ? 'laravel' : 'default';
  if (tables === 'default' && hasKit)
    throw new EtlError(
      `Laravel made the tables of ${label}: in the config, build on laravelMapping instead of defaultMapping.`,
    );
  if (tables === 'laravel' && !DEFAULT_SCHEMA.every(hasRun)) {
    throw new EtlError(
      `The Laravel database ${label} lacks ${hasKit ? 'the newest of ' : ''}wp-etl's tables: run etl scaffold laravel and php artisan migrate, or write a mapping for your own (etl init starts one).`,
    );
  }
  return tables;
}
