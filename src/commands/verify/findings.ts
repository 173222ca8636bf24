import { join } from 'node:path';
import { LinesFile } from '../../report/lines-file.ts';

const MOST_LISTED = 100;

export const CHECKS = ['records', 'words', 'files', 'links', 'redirects'] as const;
export type Check = (typeof CHECKS)[number];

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
  checks: Record<Check, { checked: number; differences: number; excused: number }>;
  /** The first few. `differences.jsonl` has them all. */
  differences: Difference[];
  /** The first few of the files that neither site has. */
  excused_files: string[];
}

export class Findings {
  readonly checks = Object.fromEntries(
    CHECKS.map((check) => [check, { checked: 0, differences: 0, excused: 0 }]),
  ) as VerifySummary['checks'];
  readonly differences: Difference[] = [];
  readonly excusedFiles: string[] = [];
  private readonly file: LinesFile;

  constructor(out: string) {
    this.file = new LinesFile(join(out, 'differences.jsonl'));
  }

  /** One thing was checked, and has these problems. */
  add(check: Check, subject: string, problems: string[]): void {
    this.checks[check].checked++;
    for (const problem of problems) {
      this.checks[check].differences++;
      this.file.add({ check, subject, problem });
      if (this.differences.length < MOST_LISTED) this.differences.push({ check, subject, problem });
    }
  }

  excuse(check: Check): void {
    this.checks[check].excused++;
  }

  excuseFile(file: string): void {
    this.excuse('files');
    if (this.excusedFiles.length < MOST_LISTED) this.excusedFiles.push(file);
  }

  close(): void {
    this.file.close();
  }
}
