/** How often one redirect was used since the last save. */
export interface Hits {
  old_url: string;
  hits: number;
  /** ISO 8601 in UTC. */
  last_hit_at: string;
}

export type SaveHits = (hits: Hits[]) => void | Promise<void>;

/** Counts in memory and saves now and then, so that no response waits for a write. */
export class HitCounter {
  private unsaved = new Map<string, Hits>();
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly save: SaveHits,
    private readonly everyMilliseconds: number,
    private readonly onError: (error: unknown) => void,
  ) {}

  count(oldUrl: string): void {
    this.add({ old_url: oldUrl, hits: 1, last_hit_at: `${new Date().toISOString().slice(0, 19)}Z` });
  }

  /** What cannot be saved is kept for the next try. */
  async flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const hits = [...this.unsaved.values()];
    this.unsaved = new Map();
    try {
      if (hits.length > 0) await this.save(hits);
    } catch (error) {
      for (const unsaved of hits) this.add(unsaved);
      this.onError(error);
    }
  }

  private add(hits: Hits): void {
    const earlier = this.unsaved.get(hits.old_url);
    const latest = earlier && earlier.last_hit_at > hits.last_hit_at ? earlier : hits;
    this.unsaved.set(hits.old_url, { ...latest, hits: hits.hits + (earlier?.hits ?? 0) });
    this.timer ??= setTimeout(() => this.flush(), this.everyMilliseconds);
    // Only Node has `unref`, without which the timer would keep the process alive.
    this.timer.unref?.();
  }
}
