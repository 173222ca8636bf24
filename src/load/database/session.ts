import { randomInt } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { sql } from 'kysely';
import pLimit from 'p-limit';
import type { Logger } from '../../model/logger.ts';
import { type OpenConnection, stallSeconds } from '../../support/connections/open-connection.ts';
import { watch } from '../../support/connections/watch.ts';
import { BadDataError, codeOf, EtlError, messageOf } from '../../support/errors.ts';
import type { Catalog, SqlRow } from './catalog.ts';
import type { Db, Dialect, SessionFacts } from './dialects/dialect.ts';
import { findLedger } from './ledger/own-schema.ts';
import type { Access, Place } from './place.ts';

/** Milliseconds before each further try: half a minute in all, which covers a server's restart. */
const PAUSES = [50, 200, 500, 1000, 2000, 4000, 8000, 15_000];
/** A server takes a moment to notice that the run which held the lock was killed. */
const LOCK_PAUSES = [100, 400, 1000];

/** A connection, with what it takes to write SQL for it. */
export interface Link extends Omit<SessionFacts, 'lock' | 'end'> {
  db: Db;
  dialect: Dialect;
  /** Where wp-etl's own tables are, if not beside the application's. */
  ledgerSchema?: string | undefined;
}

type TargetConnection = OpenConnection<Record<string, SqlRow>>;

/** The one connection to a target. It holds the lock, does one thing at a time, and comes back when it is lost. */
export class Session {
  private readonly inTurn = pLimit(1);
  private readonly tag = randomInt(1, 2 ** 31);
  private current: (TargetConnection & SessionFacts) | undefined;
  private isClosed = false;
  /** Known once the catalog was read. */
  ledgerSchema: string | undefined;

  private constructor(
    readonly place: Place,
    private readonly access: Access,
    private readonly logger: Logger | undefined,
  ) {}

  static async open(place: Place, access: Access, logger?: Logger): Promise<Session> {
    const session = new Session(place, access, logger);
    try {
      await session.connect({ isAgain: false });
      return session;
    } catch (error) {
      throw error instanceof EtlError ? error : new EtlError(place.explain(error), { cause: error });
    }
  }

  /** Does the work again after a deadlock or a lost connection. Throws `BadDataError` where the data is at fault. */
  run<T>(work: (link: Link) => Promise<T>): Promise<T> {
    const { dialect, label } = this.place;
    return this.inTurn(async () => {
      if (this.isClosed) throw new Error(`The connection to ${label} is closed.`);
      for (let tries = 0; ; tries++) {
        try {
          return await work({
            ...(this.current ?? (await this.connect({ isAgain: true }))),
            dialect,
            ledgerSchema: this.ledgerSchema,
          });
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
    return this.run(async ({ db, dialect, schema }) => {
      const found = findLedger(await dialect.readCatalog(db), schema);
      this.ledgerSchema = found.ledgerSchema;
      return found.catalog;
    });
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
    return this.inTurn(() => {
      this.isClosed = true;
      return this.disconnect();
    });
  }

  private async connect({ isAgain }: { isAgain: boolean }): Promise<TargetConnection & SessionFacts> {
    const { dialect } = this.place;
    const idleSeconds = Math.ceil(2 * stallSeconds());
    const connection = await this.watched(await this.place.connect(this.access));
    let facts: SessionFacts | undefined;
    try {
      // The server may not have noticed that the last connection is gone. If it refuses this, its time-out does the same.
      if (isAgain) await dialect.sessions?.terminate(connection.db, this.tag).catch(() => {});
      facts = await dialect.startSession(connection.db, { tag: this.tag, idleSeconds, pooler: connection.pooler });
      if (this.access === 'write') await this.lock(facts, isAgain ? PAUSES : LOCK_PAUSES, idleSeconds);
    } catch (error) {
      await facts?.end().catch(() => {});
      await connection.release();
      throw error;
    }
    this.current = { ...connection, ...facts };
    return this.current;
  }

  private async watched(connection: TargetConnection): Promise<TargetConnection> {
    const { place, logger, tag } = this;
    const { sessions } = place.dialect;
    if (!sessions) return connection;
    return watch(connection, {
      name: `the target ${place.label}`,
      say: logger && ((message) => logger.warn({}, message)),
      probe: { connect: () => place.connect('read'), isWorking: (db) => sessions.isWorking(db, tag) },
    });
  }

  private async lock(facts: SessionFacts, pauses: number[], idleSeconds: number): Promise<void> {
    for (let tries = 0; !(await facts.lock()); tries++) {
      if (tries === pauses.length) {
        throw new EtlError(
          `Another run is already writing to ${this.place.label}: wait for it to end, or stop it. If it has lost its connection, the server frees its lock after ${idleSeconds} seconds.`,
        );
      }
      await setTimeout(pauses[tries]);
    }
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
