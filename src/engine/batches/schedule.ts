import { type Convert, type Fetch, type Job, startConverting } from './converter.ts';

/** So that the lanes can go on while earlier batches wait to be written. */
const SPARE_BATCHES = 10;
/** Of the source, for each lane. A batch takes several times its size while it is converted, and while it waits. */
const BYTES_A_LANE = 3_000_000;

/**
 * Converts a run's batches ahead of their turn, also those of later stages. Each lane takes one batch at a time. The thread
 * that writes is the one that all others wait for, so its own lane takes a batch only while it has nothing to write.
 */
export class Schedule {
  private readonly jobs: Iterator<Job>;
  private readonly started: { result: Promise<Fetch>; bytes: number }[] = [];
  private readonly free: Convert[];
  private readonly most: { batches: number; bytes: number };
  private upcoming: Job | undefined;
  /** A thread sets itself up with its first batch, through many small queries that this one has to pass on at once. */
  private isFirst = true;
  private isOwnFree = true;
  private isWaiting = false;

  constructor(
    jobs: Iterable<Job>,
    lanes: Convert[],
    private readonly ownLane?: Convert,
  ) {
    this.jobs = jobs[Symbol.iterator]();
    this.upcoming = this.jobs.next().value;
    this.free = [...lanes];
    this.most = { batches: lanes.length + (ownLane ? SPARE_BATCHES : 0), bytes: lanes.length * BYTES_A_LANE };
    this.fill();
  }

  /** The result of the next job. */
  async next(): Promise<Fetch> {
    const [first] = this.started;
    if (!first) throw new Error('There is no batch left to convert.');
    // A result that is there already comes before this.
    const idle = setImmediate(() => {
      this.isWaiting = !this.isFirst;
      this.fill();
    });
    try {
      return await first.result;
    } finally {
      clearImmediate(idle);
      this.isWaiting = this.isFirst = false;
      this.started.shift();
      this.fill();
    }
  }

  /** Waits for those that have begun, since what they read from is closed next. */
  async close(): Promise<void> {
    this.upcoming = undefined;
    await Promise.allSettled(this.started.map(({ result }) => result));
  }

  private fill(): void {
    for (let job = this.upcoming; job && this.hasRoomFor(job); job = this.upcoming) {
      const lane = this.free[0] ?? (this.isWaiting && this.isOwnFree ? this.ownLane : undefined);
      if (!lane) return;
      this.upcoming = this.jobs.next().value;
      this.start(job, lane);
    }
  }

  /** A batch of any size may go alone. */
  private hasRoomFor({ batch }: Job): boolean {
    const { started, most } = this;
    const bytes = started.reduce((sum, one) => sum + one.bytes, batch.bytes ?? 0);
    return started.length === 0 || (started.length < most.batches && bytes <= most.bytes);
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
    this.started.push({ result, bytes: job.batch.bytes ?? 0 });
  }
}
