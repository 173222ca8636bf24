import { join } from 'node:path';
import type { AcceptResult } from '../../model/accept.ts';
import type { SiteIndex } from '../../model/site-index.ts';
import type { Acceptance } from '../../report/acceptance.ts';
import { DIFFERENCES, type DifferenceCause } from '../../report/causes/failures.ts';
import { explainer } from '../../report/explain.ts';
import { FindingSample } from '../../report/finding-sample.ts';
import { LinesFile } from '../../report/lines-file.ts';
import { type Topic, topicOf } from '../../report/topic.ts';

const MOST_LISTED = 100;

export const CHECKS = ['records', 'words', 'files', 'links', 'redirects'] as const;
export type Check = (typeof CHECKS)[number] | 'old_site';

interface Counts {
  checked: number;
  differences: number;
  excused: number;
  accepted: number;
}

export interface Difference {
  check: Check;
  cause: DifferenceCause;
  /** Such as `post 12`. */
  subject: string;
  problem: string;
}

/** What `etl verify --json` prints. */
export interface VerifySummary extends AcceptResult {
  site: string;
  target: string;
  out: string;
  /**
   * `excused` counts what was broken on the old site too, posts whose words cannot be judged, and rehashed passwords.
   * What is `accepted` is not among the `differences`.
   */
  checks: Record<(typeof CHECKS)[number], Counts> & { old_site?: Counts };
  /** The first few. `differences.jsonl` has them all. */
  differences: Difference[];
  /** The first few of the files that neither site has. */
  excused_files: string[];
  /** By column, the users whose password hash the application has replaced. */
  rehashed: Record<string, number>;
  old_site?: OldSiteSummary;
  /** The report that now has this result. Null where `out` has none of a run on this target. */
  report: string | null;
}

export interface OldSiteSummary {
  url: string;
  /** The published posts, and how many of them were asked for. */
  posts: number;
  asked: number;
  /** Those whose text could not be compared, or only one way. `not-judged.jsonl` names each. */
  not_judged: number;
  reasons: Record<string, number>;
}

export class Findings {
  readonly differences: Difference[] = [];
  readonly excusedFiles: string[] = [];
  readonly rehashed: Record<string, number> = {};
  private readonly counts = Object.fromEntries(
    [...CHECKS, 'old_site'].map((check) => [check, { checked: 0, differences: 0, excused: 0, accepted: 0 }]),
  ) as Record<Check, Counts>;
  private readonly file: LinesFile;
  private readonly sample = new FindingSample(explainer());
  private readonly byCause = new Map<string, number>();
  private urgent = 0;

  constructor(
    out: string,
    private readonly acceptance: Acceptance,
    private readonly asksOldSite = false,
  ) {
    this.file = new LinesFile(join(out, 'differences.jsonl'));
  }

  get checks(): VerifySummary['checks'] {
    const { old_site: _, ...usual } = this.counts;
    return this.asksOldSite ? this.counts : usual;
  }

  /** One thing was checked, and has these problems. */
  add(check: Check, cause: DifferenceCause, subject: string, problems: string[]): void {
    this.counts[check].checked++;
    for (const problem of problems) this.fail(check, cause, subject, problem, cause === 'old-site-leak');
  }

  /** A difference that belongs to nothing that was checked. Urgent ones are listed before all others. */
  fail(check: Check, cause: DifferenceCause, subject: string, problem: string, isUrgent = true): void {
    const accepted = this.acceptance.take({ cause, subject, detail: problem });
    this.counts[check][accepted ? 'accepted' : 'differences']++;
    this.file.add({ check, cause, subject, problem, accepted });
    if (accepted) return;
    this.byCause.set(cause, (this.byCause.get(cause) ?? 0) + 1);
    this.sample.add({ cause, subject });
    this.differences.splice(isUrgent ? this.urgent++ : MOST_LISTED, 0, { check, cause, subject, problem });
    this.differences.splice(MOST_LISTED);
  }

  /** The differences as the report lists them. */
  topics(index: SiteIndex): Topic[] {
    const findings = this.sample.all(index);
    return Object.entries(DIFFERENCES)
      .map(([cause, explanation]) => topicOf(cause, explanation, { count: this.byCause.get(cause) ?? 0 }, findings))
      .filter(({ count }) => count > 0);
  }

  excuseRehash(column: string): void {
    this.excuse('records');
    this.rehashed[column] = (this.rehashed[column] ?? 0) + 1;
  }

  excuse(check: Check): void {
    this.counts[check].excused++;
  }

  excuseFile(file: string): void {
    this.excuse('files');
    if (this.excusedFiles.length < MOST_LISTED) this.excusedFiles.push(file);
  }

  close(): void {
    this.file.close();
  }
}
