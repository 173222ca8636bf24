import type { Reject } from './pipeline.ts';

/** Counts how each record or file ended. Everything that is read ends in exactly one of these. */
export interface Tally {
  written(count: number): void;
  unchanged(count?: number): void;
  skipped(reason: string): void;
  rejected(reject: Reject): void;
}
