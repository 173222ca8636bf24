import type { Catalog, Table } from '../../load/database/catalog.ts';
import type { Dialect } from '../../load/database/dialects/dialect.ts';
import { placeOfTarget } from '../../load/database/place.ts';
import { Session } from '../../load/database/session.ts';
import { wordPressTables } from '../../model/install.ts';
import type { TargetOptions } from '../../model/options.ts';
import { addPrismaEnums, readPrismaSchema } from './prisma-enums.ts';

/** The tables of a target that a mapping may write to. */
export interface AppTables {
  /** Holds no password. */
  label: string;
  dialect: Dialect['name'];
  tables: Table[];
  /** With wp-etl's and other tools' tables too. */
  catalog: Catalog;
}

/** wp-etl's tables, and those in which migration tools and database extensions keep their state. */
const BOOKKEEPING =
  /(?:^|\.)(?:etl_|sqlite_|_prisma_|__drizzle_|kysely_migration|knex_migrations|_litestream_|_cf_|libsql_)|(?:^|\.)(?:(?:schema_|d1_|django_|mikro_orm_|pg)?migrations|SequelizeMeta|typeorm_metadata|ar_internal_metadata|flyway_schema_history|alembic_version|spatial_ref_sys)$/;

/** Only reads, and makes no SQLite file where there is none. */
export async function readAppTables(target: TargetOptions['target']): Promise<AppTables> {
  const place = placeOfTarget(target);
  const session = await Session.open(place, 'read');
  const catalog = await session.catalog().finally(() => session.close());
  const ofWordPress = wordPressTables([...catalog.keys()]);
  const tables = [...catalog.values()]
    .filter(({ name }) => !BOOKKEEPING.test(name) && !ofWordPress.includes(name))
    .sort((one, other) => (one.name < other.name ? -1 : 1));
  if (place.dialect.name === 'sqlite') addPrismaEnums(tables, readPrismaSchema());
  return { label: place.label, dialect: place.dialect.name, tables, catalog };
}
