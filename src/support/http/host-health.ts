import type { Failure } from './failure.ts';

/** Enough that one picture's sizes cannot condemn a host, and less where nothing answers at all. */
const MOST_STRIKES = 15;
const STRIKES = { passing: 1, refused: 1, unreachable: 5 };

/** Keeps the pace for one host, and notices when it is plainly down. */
export class HostHealth {
  /** The failure that it went down with. */
  down: string | undefined;
  /** The last URL that it gave a file for, or a clear "not found". */
  lastAnswered: string | undefined;
  private strikes = 0;
  private nextRequestAt = 0;
  private pausedUntil = 0;

  constructor(private readonly requestsASecond: number | undefined) {}

  /** Waits for this request's turn. */
  async takeTurn(sleep: (milliseconds: number) => Promise<void>): Promise<void> {
    do {
      const turn = Math.max(Date.now(), this.nextRequestAt, this.pausedUntil);
      if (this.requestsASecond) this.nextRequestAt = turn + 1000 / this.requestsASecond;
      if (turn > Date.now()) await sleep(turn - Date.now());
    } while (this.pausedUntil > Date.now());
  }

  /** `Retry-After` is about the client, so every request waits. */
  pause(milliseconds: number): void {
    this.pausedUntil = Math.max(this.pausedUntil, Date.now() + milliseconds);
  }

  answered(url: string): void {
    this.strikes = 0;
    this.lastAnswered = url;
  }

  /** Counts a file that failed for good. True when too many in a row have. */
  failed({ kind }: Failure): boolean {
    this.strikes += STRIKES[kind];
    return this.strikes >= MOST_STRIKES;
  }
}
