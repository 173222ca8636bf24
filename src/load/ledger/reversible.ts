import type { RunEntry } from './runs.ts';

export interface RecordedFile {
  file: string;
  checksum: string;
  /** Empty for one that was there before any run. */
  first_run_id: string;
}

/** Numbers of records, by the table or folder that holds them. */
export type Counts = Record<string, number>;

/** Rolls back the records of some runs. */
export interface Removal {
  /** The records that those runs changed and did not create. */
  changed: number;
  /** Works out what would go, as the target is now. */
  assess(): Promise<Counts>;
  /** What has to stay, by the last `assess` or `remove`. */
  kept(): Iterable<{ subject: string; reason: string }>;
  /** All text of the records that stay, by the same. */
  remainingTexts(): AsyncIterable<string>;
  remove(): Promise<Counts>;
  close(): void;
}

/** What a rollback asks of a target. */
export interface Reversible {
  runs: RunEntry[];
  removalOf(runIds: string[], options: { removeEdited: boolean; scratch: string }): Promise<Removal>;
  recordedFiles(): AsyncIterable<RecordedFile[]>;
  forgetFiles(files: string[]): Promise<void>;
  /** Those of them of which no record and no file is left. */
  forgetRuns(runIds: string[]): Promise<void>;
  close(): Promise<void>;
}
