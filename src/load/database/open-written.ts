import { existsSync } from 'node:fs';
import type { Mapping } from '../../model/mapping.ts';
import type { TargetOptions } from '../../model/options.ts';
import { EtlError } from '../../support/errors.ts';
import type { RunEntry } from '../ledger/runs.ts';
import { type Access, accessTo } from './access.ts';
import { runsIn } from './ledger/runs.ts';
import { type Access as Mode, placeOfTarget } from './place.ts';
import { inspectSchema } from './schema/inspect.ts';
import { isReadable } from './schema/ledger/steps.ts';
import { Session } from './session.ts';

/** A target that runs have written to. */
export interface WrittenTarget {
  session: Session;
  access: Access;
  runs: RunEntry[];
  tables: Mapping['tables'];
  close(): Promise<void>;
}

export async function openWritten(options: TargetOptions, mode: Mode): Promise<WrittenTarget> {
  const place = placeOfTarget(options.target);
  const nothing = new EtlError(`No run has written to ${place.label}: check --target, or run etl run first.`);
  if (options.target === place.label && place.dialect.name === 'sqlite' && !existsSync(place.label)) throw nothing;
  const session = await Session.open(place, mode);
  try {
    const catalog = await session.catalog();
    if (!catalog.has('etl_ledger')) throw nothing;
    // Without its config a target of the user's own tables would be taken for a stranger's.
    const mapping =
      options.mapping ?? (catalog.has('etl_schema_migrations') || catalog.has('migrations') ? undefined : {});
    const { sets, tables } = await inspectSchema(session, catalog, { ...options, mapping });
    if (!isReadable(sets.flatMap((set) => set.pending)))
      throw new EtlError(`An earlier wp-etl wrote ${place.label}: run etl run once to bring it up to date.`);
    return {
      session,
      tables,
      access: accessTo(session, catalog),
      runs: await runsIn(session, catalog),
      close: () => session.close(),
    };
  } catch (error) {
    await session.close();
    throw error;
  }
}
