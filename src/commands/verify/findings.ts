import { join } from 'node:path';
import { LinesFile } from '../../report/lines-file.ts';

const MOST_LISTED = 100;

export const CHECKS = ['records', 'words', 'files', 'links', 'redirects'] as const;
export type Check = (typeof CHECKS)[number] | 'old_site';

interface Counts {
  checked: number;
  differences: number;
  excused: number;
}

export interface Difference {
  check: Check;
  /** Such as `post 12`. */
  subject: string;
  problem: string;
}

/** What `etl verify --json` prints. */
export interface VerifySummary {
  site: string;
  target: string;
  out: string;
  /** `excused` counts what was broken on the old site too, and posts whose words cannot be judged. */
  checks: Record<(typeof CHECKS)[number], Counts> & { old_site?: Counts };
  /** The first few. `differences.jsonl` has them all. */
  differences: Difference[];
  /** The first few of the files that neither site has. */
  excused_files: string[];
  old_site?: OldSiteSummary;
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
  private readonly counts = Object.fromEntries(
    [...CHECKS, 'old_site'].map((check) => [check, { checked: 0, differences: 0, excused: 0 }]),
  ) as Record<Check, Counts>;
  private readonly file: LinesFile;
  private urgent = 0;

  constructor(
    out: string,
    private readonly asksOldSite = false,
  ) {
    this.file = new LinesFile(join(out, 'differences.jsonl'));
  }

  get checks(): VerifySummary['checks'] {
    const { old_site: _, ...usual } = this.counts;
    return this.asksOldSite ? this.counts : usual;
  }

  /** One thing was checked, and has these problems. Urgent ones are listed before all others. */
  add(check: Check, subject: string, problems: string[], isUrgent = false): void {
    this.counts[check].checked++;
    for (const problem of problems) this.fail(check, subject, problem, isUrgent);
  }

  /** A difference that belongs to nothing that was checked. */
  fail(check: Check, subject: string, problem: string, isUrgent = true): void {
    this.counts[check].differences++;
    this.file.add({ check, subject, problem });
    this.differences.splice(isUrgent ? this.urgent++ : MOST_LISTED, 0, { check, subject, problem });
    this.differences.splice(MOST_LISTED);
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
