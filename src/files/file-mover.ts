import pLimit, { type LimitFunction } from 'p-limit';
import { messageOf } from '../model/errors.ts';
import type { StoredFile, WantedFile } from '../model/files.ts';
import type { Warn } from '../model/notices.ts';
import type { Progress } from '../model/progress.ts';
import type { Tally } from '../model/tally.ts';
import type { Target } from '../model/target.ts';
import type { FileQueue, QueuedFile } from './file-queue.ts';
import type { Fetched, FileOrigin } from './origin.ts';
import { isPlainPath, runsOnServer } from './safety.ts';
import type { UploadStore } from './upload-store.ts';

export interface MoverParts {
  queue: FileQueue;
  origin: FileOrigin;
  store: UploadStore;
  target: Pick<Target, 'storedFiles' | 'recordFiles'>;
  concurrency: number;
  tally: Tally;
  warn: Warn;
}

const AT_ONCE = 200;
/** A killed run fetches again what it had not yet recorded. */
const RECORD_EVERY_MILLISECONDS = 500;

/** Copies files in the background while the pipelines go on asking for more. */
export class FileMover {
  private readonly limit: LimitFunction;
  private readonly running = new Set<Promise<void>>();
  private readonly loop: Promise<void>;
  private unrecorded: StoredFile[] = [];
  private recordedAt = Date.now();
  private state: 'open' | 'closing' | 'stopped' = 'open';
  private wake = (): void => {};
  private onDone = (): void => {};
  private done = 0;

  constructor(private readonly parts: MoverParts) {
    this.limit = pLimit(parts.concurrency);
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
    this.state = 'closing';
    this.wake();
    await this.loop;
    for (const { file, reason, usedBy } of this.parts.queue.failures())
      this.parts.tally.rejected({ kind: 'file', id: file, reason, usedBy });
    task.finish();
  }

  /** Gives up on what has not started. */
  async stop(): Promise<void> {
    this.state = 'stopped';
    this.wake();
    await this.parts.origin.close();
    await Promise.allSettled([this.loop, ...this.running]);
  }

  private async run(): Promise<void> {
    while (this.state !== 'stopped') {
      const files =
        this.running.size < Math.max(AT_ONCE, 2 * this.parts.concurrency) ? this.parts.queue.take(AT_ONCE) : [];
      if (files.length > 0) await this.start(files);
      else if (this.state === 'closing' && this.running.size === 0) return this.record();
      else
        await new Promise<void>((resolve) => {
          this.wake = resolve;
        });
      if (this.unrecorded.length >= AT_ONCE || Date.now() - this.recordedAt > RECORD_EVERY_MILLISECONDS)
        await this.record();
    }
  }

  private async start(files: QueuedFile[]): Promise<void> {
    const stored = await this.parts.target.storedFiles(files.map(({ file }) => file));
    for (const queued of files) {
      const job: Promise<void> = this.limit(() => this.move(queued, stored.get(queued.file)))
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

  private async move({ file, fallback }: QueuedFile, stored: StoredFile | undefined): Promise<void> {
    const { origin, store, tally, warn } = this.parts;
    if (this.state === 'stopped') return;
    if (!isPlainPath(file)) throw new Error('its name leads out of the uploads folder');
    if (runsOnServer(file)) {
      warn({ cause: 'executable-file', detail: file });
      return tally.skipped('a server could run it');
    }

    const held = stored && (await store.holds(file, stored.bytes)) ? stored : undefined;
    let fetched: Fetched = await origin.fetch(file, held, store.saverOf(file));
    if (fetched === 'missing' && fallback && isPlainPath(fallback) && !runsOnServer(fallback)) {
      fetched = await origin.fetch(fallback, held, store.saverOf(file));
      if (fetched !== 'missing') warn({ cause: 'missing-size', detail: file });
    }
    if (fetched === 'missing' && !held) throw new Error('the old site does not have it');
    if (typeof fetched === 'string') return tally.unchanged();

    this.unrecorded.push({ file, ...fetched });
    if (fetched.checksum === held?.checksum) tally.unchanged();
    else tally.written(1);
  }

  private async record(): Promise<void> {
    const files = this.unrecorded;
    this.unrecorded = [];
    this.recordedAt = Date.now();
    if (files.length > 0) await this.parts.target.recordFiles(files);
  }
}
