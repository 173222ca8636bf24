import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import type { Flags } from '../../config/flags.ts';
import { readEnvironment } from '../../config/laravel-env.ts';
import { loadConfig } from '../../config/load-config.ts';
import { targetOptions } from '../../config/target-options.ts';
import { placeOfTarget } from '../../load/database/place.ts';
import { dropLedger, ledgerTablesIn } from '../../load/database/schema/drop-ledger.ts';
import { inspectSchema, type SetState, setsFor } from '../../load/database/schema/inspect.ts';
import { makeMigration } from '../../load/database/schema/make-migration.ts';
import { migrate } from '../../load/database/schema/migrator.ts';
import { migrationsAsSql } from '../../load/database/schema/print-sql.ts';
import { undoLatest } from '../../load/database/schema/undo.ts';
import { Session } from '../../load/database/session.ts';
import { LEDGER_FOLDER } from '../../load/markdown/folder-ledger.ts';
import { markdownSiteAt } from '../../model/markdown.ts';
import type { TargetOptions } from '../../model/options.ts';
import { withCleanup } from '../../support/cleanup.ts';
import { EtlError } from '../../support/errors.ts';
import { confirm } from '../confirm.ts';
import { sayNext } from '../next/say-next.ts';
import { SCHEMA_UP, towardsRun } from '../next/steps.ts';

type SchemaFlags = Flags & { config?: string; json?: boolean; yes?: boolean };

const OWNERS = { ledger: "wp-etl's ledger", schema: 'default schema', app: 'yours' };

export function statusAction(flags: SchemaFlags, command: Command): Promise<void> {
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
    sayNext(command, sets.some(({ pending }) => pending.length > 0) ? SCHEMA_UP : await towardsRun(flags));
  });
}

export function upAction(flags: SchemaFlags, command: Command): Promise<void> {
  return withSets(flags, 'write', async (sets, session) => {
    const pending = sets.filter((set) => set.pending.length > 0);
    for (const set of pending) print((await migrate(session, set, 'latest')).map((name) => `Applied ${name}`));
    if (pending.length === 0) print([`${session.place.label} is up to date.`]);
    sayNext(command, await towardsRun(flags));
  });
}

export function downAction(flags: SchemaFlags, command: Command): Promise<void> {
  return withSets(flags, 'write', async (sets, session) => {
    const ask = (tables: string[]): Promise<void> =>
      confirm(`This drops data from ${tables.join(', ')} in ${session.place.label}. Go on?`);
    const name = await undoLatest(session, sets, flags.yes ? async () => {} : ask);
    print([name ? `Undid ${name}` : 'There is no migration to undo.']);
    sayNext(command, { name: 'schema status', purpose: 'see what is left' });
  });
}

export async function forgetAction(flags: SchemaFlags): Promise<void> {
  const { target } = await optionsOf(flags);
  const forget = async (label: string, names: string[], remove: () => unknown): Promise<void> => {
    if (names.length === 0) return print([`${label} holds nothing of wp-etl's own.`]);
    if (!flags.yes)
      await confirm(
        `This removes ${names.join(', ')} from ${label}. After that, no run can update the site, verify it or roll it back. Go on?`,
      );
    await remove();
    print([`Removed ${names.join(', ')} from ${label}. The migrated content stays.`]);
  };
  const site = markdownSiteAt(target);
  if (site) {
    const folder = join(site.root, LEDGER_FOLDER);
    return forget(target, existsSync(folder) ? [LEDGER_FOLDER] : [], () => rmSync(folder, { recursive: true }));
  }
  const place = placeOfTarget(target);
  if (place.dialect.name === 'sqlite' && !existsSync(target))
    throw new EtlError(`The target ${target} does not exist: check --target.`);
  await withCleanup(async (defer) => {
    const session = defer(await Session.open(place, 'write'));
    const tables = await ledgerTablesIn(session);
    await forget(place.label, tables, () => dropLedger(session, tables));
  });
}

export async function makeAction(name: string, flags: SchemaFlags, command: Command): Promise<void> {
  const path = makeMigration((await optionsOf(flags)).migrations, name, new Date());
  print([`Wrote ${path}.`]);
  sayNext(command, { ...SCHEMA_UP, purpose: 'fill it in, and run it' });
}

export async function sqlAction(flags: SchemaFlags): Promise<void> {
  const { target, mapping, migrations, isLaravelApp } = await optionsOf(flags);
  const tables = mapping ? mapping.tables : isLaravelApp ? 'laravel' : 'default';
  print([await migrationsAsSql(setsFor(tables, migrations), placeOfTarget(target).dialect)]);
}

async function optionsOf(flags: SchemaFlags): Promise<TargetOptions & { target: string }> {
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
