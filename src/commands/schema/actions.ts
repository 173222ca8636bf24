import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { loadConfig } from '../../config/load-config.ts';
import { targetOptions } from '../../config/target-options.ts';
import { placeOfTarget } from '../../load/database/place.ts';
import { inspectSchema, type SetState, setsFor } from '../../load/database/schema/inspect.ts';
import { makeMigration } from '../../load/database/schema/make-migration.ts';
import { migrate } from '../../load/database/schema/migrator.ts';
import { migrationsAsSql } from '../../load/database/schema/print-sql.ts';
import { undoLatest } from '../../load/database/schema/undo.ts';
import { Session } from '../../load/database/session.ts';
import type { TargetOptions } from '../../model/options.ts';
import { confirm } from '../confirm.ts';

type SchemaFlags = Flags & { config?: string; json?: boolean; yes?: boolean };

const OWNERS = { ledger: "wp-etl's ledger", schema: 'default schema', app: 'yours' };

export function statusAction(flags: SchemaFlags): Promise<void> {
  return withSets(flags, 'read', async (sets) => {
    const migrations = sets.flatMap(({ owner, names, applied }) =>
      [...new Set([...names, ...applied.keys()])].sort().map((name) => ({
        name,
        of: owner,
        status: !applied.has(name) ? 'pending' : names.includes(name) ? 'applied' : 'missing',
        applied_at: applied.get(name) ?? null,
      })),
    );
    const lines = migrations.map(({ status, of, name }) => `${status.padEnd(9)}${OWNERS[of].padEnd(17)}${name}`);
    print(flags.json ? [JSON.stringify({ migrations })] : lines);
  });
}

export function upAction(flags: SchemaFlags): Promise<void> {
  return withSets(flags, 'write', async (sets, session) => {
    const pending = sets.filter((set) => set.pending.length > 0);
    for (const set of pending) print((await migrate(session, set, 'latest')).map((name) => `Applied ${name}`));
    if (pending.length === 0) print([`${session.place.label} is up to date.`]);
  });
}

export function downAction(flags: SchemaFlags): Promise<void> {
  return withSets(flags, 'write', async (sets, session) => {
    const ask = (tables: string[]): Promise<void> =>
      confirm(`This drops data from ${tables.join(', ')} in ${session.place.label}. Go on?`);
    const name = await undoLatest(session, sets, flags.yes ? async () => {} : ask);
    print([name ? `Undid ${name}` : 'There is no migration to undo.']);
  });
}

export async function makeAction(name: string, flags: SchemaFlags): Promise<void> {
  const path = makeMigration((await optionsOf(flags)).migrations, name, new Date());
  print([`Wrote ${path}. Fill it in, and run etl schema up.`]);
}

export async function sqlAction(flags: SchemaFlags): Promise<void> {
  const { target, mapping, migrations, isLaravelApp } = await optionsOf(flags);
  const tables = mapping ? mapping.tables : isLaravelApp ? 'laravel' : 'default';
  print([await migrationsAsSql(setsFor(tables, migrations), placeOfTarget(target).dialect)]);
}

async function optionsOf(flags: SchemaFlags): Promise<TargetOptions> {
  return targetOptions(flags, readEnvironment(), await loadConfig(flags.config));
}

async function withSets(
  flags: SchemaFlags,
  access: 'read' | 'write',
  work: (sets: SetState[], session: Session) => Promise<void>,
): Promise<void> {
  const options = await optionsOf(flags);
  const session = await Session.open(placeOfTarget(options.target), access);
  try {
    await work((await inspectSchema(session, await session.catalog(), options)).sets, session);
  } finally {
    await session.close();
  }
}

function print(lines: string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`);
}
