import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import type { Logger } from '../../model/logger.ts';
import type { Batch } from '../../model/site-index.ts';
import { EtlError, messageOf } from '../../support/errors.ts';
import { inOrder } from '../../support/in-order.ts';
import { type JobResult, nameOf, type QueueJob, readShared, SHARED } from './jobs.ts';
import { channelOf, connectToRedis, QUEUE_NAME, type RedisLink } from './redis.ts';

/** The most jobs that are out at once, and so the most workers that can be busy. */
const AHEAD = 200;
const POLL_MILLISECONDS = 25;
const POLLS_BEFORE_A_HINT = 200;
const LAST_PRIORITY = 2_000_000;
const A_DAY = 86_400;

interface Parts {
  runId: string;
  /** The run's folder, which the workers see too. */
  folder: string;
  logger: Logger;
}

/** Hands out a run's jobs, and collects their results. Retries and the recovery of stalled jobs are BullMQ's. */
export class Dispatcher {
  private readonly queue: Queue<QueueJob>;
  private added = 0;
  private hasHinted = false;

  private constructor(
    private readonly redis: RedisLink,
    private readonly listener: RedisLink['connection'],
    readonly parts: Parts,
  ) {
    this.queue = new redis.bullmq.Queue(QUEUE_NAME, {
      connection: redis.connection,
      defaultJobOptions: {
        attempts: 4,
        backoff: { type: 'exponential', delay: 500 },
        // For the jobs of a run that was killed. A live one removes its own.
        removeOnComplete: { age: A_DAY },
        removeOnFail: { age: A_DAY },
      },
    });
    // The command that a lost connection fails is where the run reports it.
    this.queue.on('error', () => {});
  }

  static async open(url: string, parts: Parts): Promise<Dispatcher> {
    const redis = await connectToRedis(url, { patient: false });
    const listener = redis.connection.duplicate().on('error', () => {});
    const dispatcher = new Dispatcher(redis, listener, parts);
    try {
      await dispatcher.ask(() => listener.subscribe(channelOf(basename(parts.folder))));
      return dispatcher;
    } catch (error) {
      await dispatcher.close();
      throw error;
    }
  }

  /** In the order of the batches, whichever worker is the quicker. */
  async *results(
    { kind, follows }: Pick<QueueJob, 'kind' | 'follows'>,
    batches: Iterable<Batch>,
  ): AsyncIterable<[Batch, JobResult]> {
    const { runId, folder } = this.parts;
    const add = async (batch: Batch): Promise<string> => {
      const job: QueueJob = { runId, folder: basename(folder), kind, follows, batch };
      const jobId = `${job.folder}-${nameOf(job)}`;
      // By priority, a job that is tried again comes before the later ones, whose results wait for it.
      await this.ask(() =>
        this.queue.add(nameOf(job), job, { jobId, priority: Math.min(++this.added, LAST_PRIORITY) }),
      );
      return jobId;
    };
    for await (const [batch, id] of inOrder(batches, AHEAD, add)) {
      await this.untilDone(id, nameOf({ kind, batch }));
      const path = join(folder, SHARED.resultOf({ kind, batch }));
      const result = readShared<JobResult>(path);
      rmSync(path);
      await this.ask(() => this.queue.remove(id));
      yield [batch, result];
    }
  }

  async close(): Promise<void> {
    await this.queue.close().catch(() => {});
    this.listener.disconnect();
    this.redis.close();
  }

  /** Asks, and does not listen for events, since a Redis that has lost its data sends none. */
  private async untilDone(id: string, name: string): Promise<void> {
    for (let polls = 1; ; polls++) {
      const state = await this.ask(() => this.queue.getJobState(id));
      if (state === 'completed') return;
      if (state === 'unknown')
        throw new EtlError(
          `Redis at ${this.redis.label} has lost the job ${name}: run the same command again to carry on.`,
        );
      if (state === 'failed') {
        const job = await this.ask(() => this.queue.getJob(id));
        throw new EtlError(`The job ${name} failed on its workers. ${job?.failedReason}`);
      }
      if (polls % POLLS_BEFORE_A_HINT === 0) await this.hintIfAlone();
      await setTimeout(POLL_MILLISECONDS);
    }
  }

  private async hintIfAlone(): Promise<void> {
    // Some hosts do not let clients be listed.
    const isAlone = (await this.queue.getWorkersCount().catch(() => undefined)) === 0;
    if (isAlone && !this.hasHinted)
      this.parts.logger.warn(
        { queue: this.redis.label },
        'no worker takes the jobs: start etl worker with this --queue',
      );
    this.hasHinted = isAlone;
  }

  private ask<T>(command: () => Promise<T>): Promise<T> {
    return command().catch((error) => {
      throw new EtlError(
        `Redis at ${this.redis.label} failed (${messageOf(error)}): when it is back, run the same command again to carry on.`,
      );
    });
  }
}
