import { type Convert, type Converted, type Job, startConverting } from './converter.ts';

/** So that the lanes can go on while earlier batches wait to be written. */
const SPARE_BATCHES = 5;

/**
 * Converts a run's batches ahead of their turn, also those of later stages. Each lane takes one batch at a time. The thread
 * that writes is the one that all others wait for, so its own lane takes a batch only while it has nothing to write.
 */
export class Schedule {
  private readonly jobs: Iterator<Job>;
  private readonly started: Promise<() => Converted[]>[] = [];
  private readonly free: Convert[];
  private readonly ahead: number;
  private isOwnFree = true;
  private isWaiting = false;
  private isClosed = false;

  constructor(
    jobs: Iterable<Job>,
    lanes: Convert[],
    private readonly own?: Convert,
  ) {
    this.jobs = jobs[Symbol.iterator]();
    this.free = [...lanes];
    this.ahead = lanes.length + (own ? SPARE_BATCHES : 0);
    this.fill();
  }

  /** The result of the next job. */
  async next(): Promise<Converted[]> {
    const result = this.started.shift();
    if (!result) throw new Error('There is no batch left to convert.');
    this.fill();
    // A result that is there already comes before this.
    const idle = setImmediate(() => {
      this.isWaiting = true;
      this.fill();
    });
    try {
      return (await result)();
    } finally {
      clearImmediate(idle);
      this.isWaiting = false;
    }
  }

  /** Waits for those that have begun, since what they read from is closed next. */
  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.allSettled(this.started);
  }

  private fill(): void {
    while (!this.isClosed && this.started.length < this.ahead) {
      const lane = this.free[0] ?? (this.isWaiting && this.isOwnFree ? this.own : undefined);
      const next = lane && this.jobs.next();
      if (!next || next.done) return;
      this.start(next.value, lane);
    }
  }

  private start(job: Job, lane: Convert): void {
    const isOwn = this.free.shift() === undefined;
    if (isOwn) this.isOwnFree = false;
    const result = startConverting(lane, job).finally(() => {
      if (isOwn) this.isOwnFree = true;
      else this.free.push(lane);
      this.fill();
    });
    // A failure is thrown when its turn comes.
    result.catch(() => {});
    this.started.push(result);
  }
}
