import type { Logger } from '../../model/logger.ts';
import type { Warn } from '../../model/notices.ts';
import type { TargetOptions } from '../../model/options.ts';
import type { SharedRun, Target } from '../../model/target.ts';
import { EtlError } from '../../support/errors.ts';
import { DatabaseTarget } from './database-target.ts';
import { realDestination } from './destinations.ts';
import { runsIn } from './ledger/runs.ts';
import type { Place } from './place.ts';
import { RowEncoder } from './rows/row-encoder.ts';
import { Session } from './session.ts';

interface Parts {
  place: Place;
  run: SharedRun;
  options: Pick<TargetOptions, 'overwriteEdits' | 'prune'>;
  scratch: string;
  warn: Warn;
  logger: Logger;
}

/** Connects a worker. The coordinator holds the lock, and has checked and prepared the target. */
export async function joinTarget({ place, run, logger, ...parts }: Parts): Promise<Target> {
  const session = await Session.open(place, 'join', logger);
  try {
    const catalog = await session.catalog();
    if (!(await runsIn(session, catalog)).some(({ id }) => id === run.id))
      throw new EtlError(`${place.label} is not the run's target: give the worker the same --target.`);
    return new DatabaseTarget({
      ...parts,
      destination: realDestination({ session, catalog }, []),
      encoder: new RowEncoder(catalog, place.dialect.name),
      before: undefined,
      run: { ...run, isOneOfMany: true },
    });
  } catch (error) {
    await session.close();
    throw error;
  }
}
