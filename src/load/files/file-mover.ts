import pLimit, { type LimitFunction } from 'p-limit';
import type { FileRequest, StoredFile, WantedFile } from '../../model/files.ts';
import type { Progress } from '../../model/progress.ts';
import { messageOf } from '../../support/errors.ts';
import type { FileQueue } from './file-queue.ts';
import { type FileParts, type Moved, moveFile } from './move-file.ts';
import { foldedName } from './spelling.ts';
import { namesToExpect } from './tree-origin.ts';

export interface MoverParts extends FileParts {
  queue: FileQueue;
  concurrency: number;
  /** Tells more files that belong in the private folder, but only once all have been asked for. */
  isUnshown?: ((file: string) => boolean) | undefined;
}

const AT_ONCE = 200;
/** What is not recorded yet has to be fetched again after a kill. */
const MOST_UNRECORDED_MILLISECONDS = 1000;

/** A larger file goes to its store before the next is fetched, so that a slow bucket does not fill the disk. */
const MOST_WAITING_BYTES = 8_000_000;

/** Copies files in the background while the pipelines go on asking for more. */
export class FileMover {
  private readonly limit: LimitFunction;
  private readonly running = new Set<Promise<void>>();
  private readonly loop: Promise<void>;
  private unrecorded: Moved[] = [];
  private recordTimer: NodeJS.Timeout | undefined;
  private isRecordDue = false;
  /** The folded names of the files that are on their way. */
  private readonly names = new Set<string>();
  private state: 'open' | 'closing' | 'stopped' = 'open';
  private wake = (): void => {};
  private onDone = (): void => {};
  private done = 0;
  private isFinished = false;

  constructor(private readonly parts: MoverParts) {
    // Twice as many as may download, so that one file's disk work overlaps the next one's wait.
    this.limit = pLimit(2 * parts.concurrency);
    this.loop = this.run();
    // `finish` reports a failure of the loop.
    this.loop.catch(() => {});
  }

  want(wanted: WantedFile): void {
    this.parts.queue.add(wanted);
    this.wake();
  }

  /** Waits for every file that was asked for. */
  async finish(progress: Progress): Promise<void> {
    const task = progress.start('files', this.parts.queue.size);
    this.onDone = () => task.update(this.done);
    this.onDone();
    this.parts.origin.onePass?.expect(namesToExpect(this.parts.queue.requests()));
    this.state = 'closing';
    this.wake();
    await this.loop;
    this.isFinished = true;
    for (const { file, reason, usedBy } of this.parts.queue.failures())
      this.parts.tally.rejected({ kind: 'file', id: file, reason, usedBy });
    task.finish();
  }

  /** Gives up on what has not started. */
  async stop(): Promise<void> {
    this.state = 'stopped';
    this.wake();
    if (!this.isFinished) for (const store of Object.values(this.parts.stores)) store.interrupt?.();
    await this.parts.origin.close();
    await Promise.allSettled([this.loop, ...this.running]);
    clearTimeout(this.recordTimer);
  }

  private async run(): Promise<void> {
    while (this.state !== 'stopped') {
      const mayStart = this.state === 'closing' || !(this.parts.origin.onePass || this.parts.isUnshown);
      const files =
        mayStart && this.running.size < Math.max(AT_ONCE, 4 * this.parts.concurrency)
          ? this.parts.queue.take(AT_ONCE)
          : [];
      if (files.length > 0) await this.start(files);
      else if (this.state === 'closing' && this.running.size === 0) return this.record();
      else if (!this.isRecordDue)
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      if (this.isRecordDue || this.unrecorded.length >= AT_ONCE) await this.record();
    }
  }

  private async start(files: FileRequest[]): Promise<void> {
    const stored = await this.parts.target.storedFiles(files.map(({ file }) => file));
    for (const queued of files) {
      // Only once the first of two such files is there does the disk show whether it can tell them apart.
      if (this.names.has(foldedName(queued.file))) {
        await Promise.all(this.running);
        await this.record();
      }
      this.names.add(foldedName(queued.file));
      const request = this.parts.isUnshown?.(queued.file) ? { ...queued, isPrivate: true } : queued;
      const job: Promise<void> = this.limit(() => this.move(request, stored.get(queued.file)))
        .catch((error) => this.parts.queue.fail(queued.file, messageOf(error)))
        .finally(() => {
          this.running.delete(job);
          this.done++;
          this.onDone();
          this.wake();
        });
      this.running.add(job);
    }
  }

  private async move(request: FileRequest, recorded: StoredFile | undefined): Promise<void> {
    let moved: Moved | undefined;
    try {
      if (this.state !== 'stopped') moved = await moveFile(request, recorded, this.parts);
    } finally {
      if (!moved) this.names.delete(foldedName(request.file));
    }
    if (!moved) return;
    if (moved.place && moved.record.bytes > MOST_WAITING_BYTES) return this.settle([moved]);
    this.unrecorded.push(moved);
    this.recordTimer ??= setTimeout(() => {
      this.isRecordDue = true;
      this.wake();
    }, MOST_UNRECORDED_MILLISECONDS);
  }

  private async record(): Promise<void> {
    const files = this.unrecorded;
    clearTimeout(this.recordTimer);
    [this.unrecorded, this.recordTimer, this.isRecordDue] = [[], undefined, false];
    await this.settle(files);
  }

  private async settle(files: Moved[]): Promise<void> {
    if (files.length > 0) await this.parts.target.recordFiles(files.map(({ record }) => record));
    await Promise.all(
      files.map(async ({ record: { file }, place }) => {
        await place?.().catch((error) => this.parts.queue.fail(file, messageOf(error)));
        this.names.delete(foldedName(file));
      }),
    );
  }
}
