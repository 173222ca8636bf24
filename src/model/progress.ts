export interface Progress {
  /** A total of null is not known in advance. */
  start(label: string, total: number | null, unit?: 'bytes'): ProgressTask;
}

export interface ProgressTask {
  update(done: number): void;
  finish(): void;
}
