import type { AcceptResult } from './accept.ts';
import type { Explanation } from './explanation.ts';
import type { NewSite } from './new-site.ts';
import type { Cause } from './notices.ts';
import type { HashKind } from './password-hash.ts';
import type { Counts, Reject } from './pipeline.ts';

/** How a run went. `etl run --json` prints this. */
export interface RunSummary extends Findings, AcceptResult {
  run_id: string;
  dry_run: boolean;
  site: { url: string; name: string; table_prefix: string | null; time_zone: string };
  target: string;
  /** Where that setting came from. */
  target_from: string;
  out: string;
  seconds: number;
  /** So that the site's owner can look for one that they do not know. */
  administrators: Administrator[];
  new_site: NewSite;
}

export interface Administrator {
  id: number;
  login: string;
  /** The day, or null where the account has none. */
  registered: string | null;
}

export interface Findings {
  pipelines: Record<string, Counts>;
  /** Null where files were skipped. */
  files: Counts | null;
  /** Accounts by the kind of their password's hash. */
  passwords: Partial<Record<HashKind, number>>;
  skipped: { pipeline: string; reason: string; count: number }[];
  warnings: WarningGroup[];
  /** The first few. `rejects.jsonl` has them all. */
  rejects: Reject[];
}

export interface WarningGroup {
  cause: Cause;
  name: string | null;
  count: number;
  /** How many of `count` the config accepts, if any. They give no examples. */
  accepted?: number;
  examples: string[];
  /** Only of a plugin's own cause. */
  explanation?: Explanation;
}

export function rejectedIn({ pipelines, files }: Pick<Findings, 'pipelines' | 'files'>): number {
  return Object.values(pipelines).reduce((sum, counts) => sum + counts.rejected, files?.rejected ?? 0);
}

/** The rejects that are not accepted. */
export function failuresIn(summary: Pick<RunSummary, 'pipelines' | 'files' | 'accepted'>): {
  record: number;
  file: number;
  all: number;
} {
  const acceptedAs = (cause: Cause): number =>
    (summary.accepted ?? []).reduce((sum, entry) => sum + (entry.cause === cause ? entry.count : 0), 0);
  const files = summary.files?.rejected ?? 0;
  const record = rejectedIn(summary) - files - acceptedAs('rejected-record');
  const file = files - acceptedAs('rejected-file');
  return { record, file, all: record + file };
}
