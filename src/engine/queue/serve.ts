import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import pLimit from 'p-limit';
import { z } from 'zod';
import type { Logger } from '../../model/logger.ts';
import { RECORD_KINDS } from '../../model/records.ts';
import { TABLE_NAME } from '../../model/source-table.ts';
import { EtlError, messageOf } from '../../support/errors.ts';
import { type JobResult, nameOf, type QueueJob, SHARED, writeShared } from './jobs.ts';
import { channelOf, connectToRedis, QUEUE_NAME } from './redis.ts';

/** An idle worker should not hold a snapshot of the live database. */
const IDLE_MILLISECONDS = 30_000;
/** A job that has killed this many workers would kill the others too. */
const MOST_STALLS = 3;

const range = z.object({ from: z.number(), to: z.number() });
const jobSchema: z.ZodType<QueueJob> = z.object({
  runId: z.string(),
  folder: z.string().regex(/^run-[\w-]+$/),
  kind: z.union([z.enum([...RECORD_KINDS, 'file']), z.templateLiteral(['table:', z.string().regex(TABLE_NAME)])]),
  follows: z.enum(RECORD_KINDS).optional(),
  batch: range.extend({ selection: range.extend({ by: z.enum(['id', 'owner']) }).optional() }),
});

/** A worker's connections and knowledge for one run. */
export interface RunSession {
  work(job: QueueJob): Promise<JobResult>;
  close(): Promise<void>;
}

interface Parts {
  url: string;
  /** `<out>/.etl`. */
  cache: string;
  stallSeconds: number;
  /** Takes the run's folder. `logger` names the job in hand. */
  join(folder: string, logger: Logger): Promise<RunSession>;
  loggerWith(names: () => Record<string, string>): Logger;
}

/** Takes jobs, one at a time, until it is closed. Closing waits for the job in hand. */
export async function serve(parts: Parts): Promise<{ close(): Promise<void> }> {
  const redis = await connectToRedis(parts.url, { patient: true });
  const general = parts.loggerWith(() => ({}));
  const stall = parts.stallSeconds * 1000;
  const inTurn = pLimit(1);
  let names: Record<string, string> = {};
  const logger = parts.loggerWith(() => names);
  let current: { folder: string; session: RunSession } | undefined;

  const endSession = async (): Promise<void> => {
    const ended = current;
    current = undefined;
    await ended?.session.close().catch(() => {});
  };
  const idle = setTimeout(() => inTurn(endSession), IDLE_MILLISECONDS).unref();

  const work = async (job: QueueJob): Promise<void> => {
    const folder = join(parts.cache, job.folder);
    names = { run_id: job.runId, job: nameOf(job) };
    // Its run no longer holds the target's lock, and another may be writing.
    if ((await redis.connection.publish(channelOf(job.folder), nameOf(job))) === 0) {
      logger.info({}, 'the job is dropped, since its run has ended');
      if (current?.folder === folder) await endSession();
      throw new redis.bullmq.UnrecoverableError(
        'The run was cut off from Redis: run the same command again to carry on.',
      );
    }
    try {
      if (!existsSync(join(folder, SHARED.manifest)))
        throw new EtlError(`The run's folder ${folder} is not there: give the run and its workers one shared --out.`);
      if (current?.folder !== folder) await endSession();
      current ??= { folder, session: await parts.join(folder, logger) };
      logger.info({}, 'the job has started');
      const result = await current.session.work(job);
      writeShared(join(folder, SHARED.resultOf(job)), result);
      logger.info({ records: result.size }, 'the job is done');
    } catch (error) {
      logger.error({ error: messageOf(error) }, 'the job has failed');
      // The next try starts with new connections.
      await endSession();
      // A broken worker would otherwise always be the free one, and use up a job's tries.
      await pause(stall / 6);
      throw error;
    } finally {
      idle.refresh();
    }
  };

  const worker = new redis.bullmq.Worker(QUEUE_NAME, ({ data }) => inTurn(work, jobSchema.parse(data)), {
    connection: redis.connection,
    lockDuration: stall,
    stalledInterval: stall / 2,
    maxStalledCount: MOST_STALLS,
  });
  worker.on('error', (error) => general.warn({ error: messageOf(error) }, 'the queue has failed, and is tried again'));
  await worker.waitUntilReady();
  general.info({ queue: redis.label }, 'the worker is ready');

  return {
    async close() {
      await worker.close();
      clearTimeout(idle);
      await inTurn(endSession);
      redis.close();
    },
  };
}
