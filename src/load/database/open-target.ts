import type { Logger } from '../../model/logger.ts';
import type { Mapping } from '../../model/mapping.ts';
import { onlyOnce, type Warn } from '../../model/notices.ts';
import type { TargetOptions } from '../../model/options.ts';
import type { TableTarget } from '../../model/target.ts';
import { EtlError } from '../../support/errors.ts';
import { type NewRun, refuseWorseRun } from '../ledger/runs.ts';
import { accessTo } from './access.ts';
import { DatabaseTarget } from './database-target.ts';
import { dryDestination, realDestination } from './destinations.ts';
import { runsIn } from './ledger/runs.ts';
import type { Place } from './place.ts';
import { RowEncoder } from './rows/row-encoder.ts';
import { type Inspection, inspectSchema } from './schema/inspect.ts';
import { isReadable } from './schema/ledger/steps.ts';
import { Session } from './session.ts';

export interface TargetParts {
  place: Place;
  options: TargetOptions;
  run: NewRun;
  /** The source's `identity`, if it is a live database, and a table of WordPress's in it. */
  source: { identity: string | undefined; postsTable: string };
  scratch: string;
  warn: Warn;
  logger: Logger;
}

/** Connects, and refuses a target that cannot be written safely. `tables` says whose tables it has. */
export async function openTarget(parts: TargetParts): Promise<{ target: TableTarget; tables: Mapping['tables'] }> {
  const { place, options, source, run, scratch, warn, logger } = parts;
  const session = await Session.open(place, options.dryRun ? 'read' : 'write', logger);
  try {
    const catalog = await session.catalog();
    const identity = await session.run(async (link) => link.identity);
    if (identity && identity === source.identity && !options.shareDatabase) refuseSource(place, source.postsTable);
    const inspection = await inspectSchema(session, catalog, options);
    refusePending(inspection);
    const runs = await runsIn(session, catalog);
    if (!options.sameSite) refuseWorseRun(runs, run, place.label);

    const encoder = new RowEncoder(inspection.expected, place.dialect.name);
    const connected = { session, catalog };
    const pending = inspection.sets.filter((set) => set.pending.length > 0);
    const destination = options.dryRun
      ? await dryDestination(connected, encoder, scratch)
      : realDestination(connected, pending);
    const before = isReadable(pending.flatMap((set) => set.pending)) ? accessTo(session, catalog) : undefined;
    const isRepeat = runs.some(({ id }) => id === run.id);
    const target = new DatabaseTarget({
      destination,
      encoder,
      before,
      run: { ...run, isRepeat },
      options,
      scratch,
      warn: onlyOnce(warn),
    });
    return { target, tables: inspection.tables };
  } catch (error) {
    await session.close();
    throw error;
  }
}

function refuseSource({ label }: Place, example: string): never {
  throw new EtlError(
    `The target ${label} is the source's own database, which holds ${example}: choose another --target, or pass --share-database to put the new tables beside WordPress's.`,
  );
}

/** A run makes wp-etl's own tables, but leaves it to the user when theirs change. */
function refusePending({ sets }: Inspection): void {
  const pending = sets.find((set) => set.owner === 'app')?.pending ?? [];
  if (pending.length > 0)
    throw new EtlError(`These migrations have not run yet: ${pending.join(', ')}. Run etl schema up first.`);
}
