import { setTimeout } from 'node:timers/promises';
import { sql } from 'kysely';
import pLimit from 'p-limit';
import type { Logger } from '../../model/logger.ts';
import { type Pinned, pin } from '../../support/connections/pin.ts';
import { BadDataError, codeOf, EtlError, messageOf } from '../../support/errors.ts';
import type { Catalog, SqlRow } from './catalog.ts';
import type { Db, Dialect, SessionFacts } from './dialects/dialect.ts';
import type { Access, Place } from './place.ts';

/** Milliseconds before each further try: half a minute in all, which covers a server's restart. */
const PAUSES = [50, 200, 500, 1000, 2000, 4000, 8000, 15_000];
/** A server takes a moment to notice that the run which held the lock was killed. */
const LOCK_PAUSES = [100, 400, 1000];

/** A connection, with what it takes to write SQL for it. */
export interface Link extends Omit<SessionFacts, 'end'> {
  db: Db;
  dialect: Dialect;
}

/** The one connection to a target. It holds the lock, does one thing at a time, and comes back when it is lost. */
export class Session {
  private readonly inTurn = pLimit(1);
  private current: (Pinned<Record<string, SqlRow>> & SessionFacts) | undefined;

  private constructor(
    readonly place: Place,
    private readonly access: Access,
    private readonly opened: Awaited<ReturnType<Place['open']>>,
    private readonly logger: Logger | undefined,
  ) {}

  static async open(place: Place, access: Access, logger?: Logger): Promise<Session> {
    let session: Session | undefined;
    try {
      session = new Session(place, access, await place.open(access), logger);
      await session.connect(LOCK_PAUSES);
      return session;
    } catch (error) {
      await session?.close();
      throw error instanceof EtlError ? error : new EtlError(place.explain(error), { cause: error });
    }
  }

  /** Does the work again after a deadlock or a lost connection. Throws `BadDataError` where the data is at fault. */
  run<T>(work: (link: Link) => Promise<T>): Promise<T> {
    const { dialect, label } = this.place;
    return this.inTurn(async () => {
      for (let tries = 0; ; tries++) {
        try {
          return await work({ ...(this.current ?? (await this.connect(PAUSES))), dialect });
        } catch (error) {
          const fault = error instanceof EtlError ? 'other' : dialect.faultOf(error);
          if (fault === 'data') throw new BadDataError(withDetail(error));
          if (fault === 'other')
            throw codeOf(error) ? new EtlError(this.place.explain(error), { cause: error }) : error;
          if (fault === 'connection') await this.disconnect();
          const pause = PAUSES[tries];
          if (pause === undefined) {
            throw new EtlError(
              `The target ${label} failed ${tries + 1} times in a row (${messageOf(error)}): when it is back, run the same command again to carry on.`,
            );
          }
          this.logger?.warn({ error: messageOf(error), pause }, 'the target failed, and is tried again');
          await setTimeout(pause);
        }
      }
    });
  }

  catalog(): Promise<Catalog> {
    return this.run(({ db, dialect }) => dialect.readCatalog(db));
  }

  transaction<T>(work: (link: Link) => Promise<T>): Promise<T> {
    return this.run(async (link) => {
      await sql.raw(link.dialect.name === 'sqlite' ? 'begin immediate' : 'begin').execute(link.db);
      try {
        const result = await work(link);
        await sql`commit`.execute(link.db);
        return result;
      } catch (error) {
        // On a lost connection this fails too, and the first error is the one that says why.
        await sql`rollback`.execute(link.db).catch(() => {});
        throw error;
      }
    });
  }

  close(): Promise<void> {
    return this.inTurn(async () => {
      await this.disconnect();
      await this.opened.close();
    });
  }

  private async connect(lockPauses: number[]): Promise<NonNullable<Session['current']>> {
    const { dialect, label } = this.place;
    const pinned = await pin(this.opened.pool);
    this.current = { ...pinned, mostBytes: 0, end: async () => {} };
    this.current = { ...pinned, ...(await dialect.startSession(pinned.db)) };
    for (let tries = 0; this.access === 'write' && !(await dialect.lock(pinned.db)); tries++) {
      if (tries === lockPauses.length)
        throw new EtlError(`Another run is already writing to ${label}: wait for it to end, or stop it.`);
      await setTimeout(lockPauses[tries]);
    }
    return this.current;
  }

  private async disconnect(): Promise<void> {
    const { current } = this;
    this.current = undefined;
    await current?.end().catch(() => {});
    await current?.release();
  }
}

/** PostgreSQL names the column and the value only in the detail, which for other faults lists the whole row with its hash. */
function withDetail(error: unknown): string {
  const { detail = '' }: { detail?: string } = Object(error);
  return detail.startsWith('Key ') ? `${messageOf(error)}: ${detail.slice(0, 200)}` : messageOf(error);
}
