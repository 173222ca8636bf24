import type { Explanation } from './causes/explanation.ts';
import type { Cause } from './notices.ts';
import type { HashKind } from './password-hash.ts';
import type { Counts, Reject } from './pipeline.ts';
import type { PipelineName } from './pipeline-names.ts';

/** How a run went. `etl run --json` prints this. */
export interface RunSummary<Table extends string = string> extends Findings<Table> {
  run_id: string;
  dry_run: boolean;
  site: { url: string; name: string; table_prefix: string | null; time_zone: string };
  target: string;
  /** Where that setting came from. */
  target_from?: string;
  out: string;
  seconds: number;
  /** So that the site's owner can look for one that they do not know. */
  administrators?: Administrator[];
}

export interface Administrator {
  id: number;
  login: string;
  /** The day, or null where the account has none. */
  registered: string | null;
}

export interface Findings<Table extends string = string> {
  pipelines: string extends Table ? Record<string, Counts> : Partial<Record<PipelineName | Table, Counts>>;
  /** Null where files were skipped. */
  files: Counts | null;
  /** Accounts by the kind of their password's hash. */
  passwords: Partial<Record<HashKind, number>>;
  skipped: { pipeline: string; reason: string; count: number }[];
  warnings: WarningGroup[];
  /** The first few. `rejects.jsonl` has them all. */
  rejects: Reject<Table>[];
}

export interface WarningGroup {
  cause: Cause;
  name: string | null;
  count: number;
  examples: string[];
  /** Only of a plugin's own cause. */
  explanation?: Explanation;
}

export function rejectedIn({ pipelines, files }: Findings): number {
  return Object.values(pipelines).reduce((sum, counts) => sum + counts.rejected, files?.rejected ?? 0);
}
