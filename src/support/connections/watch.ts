import { CompiledQuery, type DatabaseConnection, type Kysely, type QueryResult } from 'kysely';
import pLimit from 'p-limit';
import { codeOf } from '../errors.ts';
import { noAnswer, type OpenConnection, stallSeconds, within } from './open-connection.ts';

/** Silence is counted in ticks and not by the clock, so that time in which this process was busy or asleep is left out. */
const TICKS = 30;
/** What a slow network takes up in half a minute. The server has nothing to say until a statement has arrived. */
const SLOW_UPLOAD_BYTES = 600_000;
/** The server is there, but has no room for a second connection. */
const NO_ROOM = ['53300', 'ER_CON_COUNT_ERROR', 'ER_TOO_MANY_USER_CONNECTIONS', 'ER_USER_LIMIT_REACHED'];

export interface WatchOptions<Tables> {
  /** As in "the source database blog on host:3306". */
  name: string;
  /** Without it, a process warning, which Node prints. */
  say?: ((message: string) => void) | undefined;
  /** How to ask, over a second connection, whether the server is at work on this one's statement. */
  probe?: { connect(): Promise<OpenConnection<Tables>>; isWorking(db: Kysely<Tables>): Promise<boolean> };
  explain?(error: unknown): unknown;
}

interface Pending {
  query: CompiledQuery;
  reject(error: Error): void;
  isAbandoned?: boolean;
}

/**
 * Says when a statement gets no answer, and fails it as a lost connection unless it is only slow. An idle connection is pinged,
 * so that the server and the routers between can tell it from a dead one.
 */
export async function watch<Tables>(
  opened: OpenConnection<Tables>,
  options: WatchOptions<Tables>,
): Promise<OpenConnection<Tables>> {
  const { name, probe, say = (message) => process.emitWarning(message), explain = (error) => error } = options;
  const { socket } = opened;
  const seconds = stallSeconds();
  const connection: DatabaseConnection = await opened.db.getExecutor().provideConnection(async (held) => held);
  const { executeQuery } = connection;
  const inTurn = pLimit(1);
  let pending: Pending | undefined;
  let stall: Error | undefined;
  let [ticks, bytesRead] = [0, socket?.bytesRead];
  const restart = (): void => {
    [ticks, bytesRead] = [0, socket?.bytesRead];
  };

  // As Kysely does for its log. A plugin would see neither errors nor a transaction's own statements.
  connection.executeQuery = <Row>(query: CompiledQuery): Promise<QueryResult<Row>> =>
    inTurn(async () => {
      try {
        if (stall) throw stall;
        restart();
        return await new Promise<QueryResult<Row>>((resolve, reject) => {
          pending = { query, reject };
          (executeQuery<Row>).call(connection, query).then(resolve, reject);
        });
      } catch (error) {
        throw explain(error);
      } finally {
        pending = undefined;
        restart();
      }
    });

  const examine = async (statement: Pending, periods: number): Promise<void> => {
    say(`${name} has not answered for ${periods * seconds} seconds`);
    if (!socket || !probe || periods < sizeOf(statement.query) / SLOW_UPLOAD_BYTES) return;
    // The next tick cuts the connection, which gives an answer that is on its way the time to arrive.
    statement.isAbandoned = !(await isWorking(probe, seconds));
  };
  const timer = setInterval(
    () => {
      if (socket?.bytesRead !== bytesRead) restart();
      else if (pending?.isAbandoned && ticks >= TICKS) {
        stall = noAnswer(seconds);
        pending.reject(stall);
        socket?.destroy();
      } else if (++ticks % TICKS === 0 && pending) void examine(pending, ticks / TICKS);
      // A ping that fails is not reported: the next statement fails too.
      else if (ticks >= TICKS / 2 && !pending) connection.executeQuery(CompiledQuery.raw('select 1')).catch(() => {});
    },
    (seconds * 1000) / TICKS,
  ).unref();

  return {
    ...opened,
    async release() {
      // A ping must not be under way when the user's pool hands the connection on.
      if (!socket) await inTurn(() => {});
      clearInterval(timer);
      connection.executeQuery = executeQuery;
      await opened.release();
    },
  };
}

async function isWorking<Tables>(probe: NonNullable<WatchOptions<Tables>['probe']>, seconds: number): Promise<boolean> {
  let second: OpenConnection<Tables> | undefined;
  try {
    second = await probe.connect();
    return await within(Math.max(seconds / 2, 5), probe.isWorking(second.db));
  } catch (error) {
    return NO_ROOM.includes(codeOf(error));
  } finally {
    await second?.release();
  }
}

function sizeOf({ sql, parameters }: CompiledQuery): number {
  return parameters.reduce<number>((sum, value) => sum + String(value).length, sql.length);
}
