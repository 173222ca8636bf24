import { renameSync } from 'node:fs';
import { join } from 'node:path';
import type { AcceptResult } from '../model/accept.ts';
import type { Conversion } from '../model/conversion.ts';
import type { Notice } from '../model/notices.ts';
import type { HashKind } from '../model/password-hash.ts';
import { noCounts, type Reject } from '../model/pipeline.ts';
import type { Findings, RunSummary, WarningGroup } from '../model/summary.ts';
import type { Tally } from '../model/tally.ts';
import { Acceptance, noticeOf } from './acceptance.ts';
import { isDifference } from './causes/failures.ts';
import { ComparisonSample } from './comparison-sample.ts';
import { type Explain, explainer, isCoreCause } from './explain.ts';
import { FindingSample } from './finding-sample.ts';
import { LinesFile } from './lines-file.ts';
import { buildReport, type ReportContext } from './report.ts';
import { saveReport } from './report-files.ts';

const MOST_EXAMPLES = 5;
const MOST_REJECTS = 100;
/** Past this many groups, warnings are no longer told apart by name. The file still names each. */
const MOST_GROUPS = 1000;
const LONGEST_DETAIL = 200;
const FILES = { warnings: 'warnings.jsonl', rejects: 'rejects.jsonl' };

/** `rejected` returns the reason for which the config accepts the reject, if it does. */
export type JudgingTally = Omit<Tally, 'rejected'> & { rejected(reject: Reject): string | undefined };

/** Takes down all that a run finds: in full to files, and as counts with examples in memory. */
export class RunLog {
  private readonly found: Findings = {
    pipelines: {},
    files: null,
    passwords: {},
    skipped: [],
    warnings: [],
    rejects: [],
  };
  private readonly groups = new Map<string, WarningGroup>();
  private readonly findings: FindingSample;
  private readonly comparisons: ComparisonSample;
  private readonly warnings: LinesFile;
  private readonly rejects: LinesFile;
  private readonly rejectsSeen = { open: 0, accepted: 0 };
  private isOpen = true;

  /** The files are written to `scratch`, so that a run that is refused leaves the last one's in place. */
  constructor(
    private readonly scratch: string,
    private readonly explain: Explain = explainer(),
    private readonly acceptance = new Acceptance(),
  ) {
    this.findings = new FindingSample(explain);
    this.comparisons = new ComparisonSample(explain);
    this.warnings = new LinesFile(join(scratch, FILES.warnings));
    this.rejects = new LinesFile(join(scratch, FILES.rejects));
  }

  readonly warn = (notice: Notice): void => {
    const accepted = this.acceptance.take(notice);
    this.warnings.add(accepted ? { ...notice, accepted } : notice);
    if (!accepted) this.findings.add(notice);
    const isNamed = this.groups.size < MOST_GROUPS || this.groups.has(`${notice.cause} ${notice.name}`);
    const name = (isNamed && notice.name) || null;
    const group = this.groups.get(`${notice.cause} ${name}`) ?? { cause: notice.cause, name, count: 0, examples: [] };
    this.groups.set(`${notice.cause} ${name}`, group);
    group.count += notice.count ?? 1;
    if (accepted) group.accepted = (group.accepted ?? 0) + (notice.count ?? 1);
    if (accepted || group.examples.length >= MOST_EXAMPLES) return;
    const example = [notice.subject, notice.detail?.slice(0, LONGEST_DETAIL)].filter(Boolean).join(': ');
    if (example && !group.examples.includes(example)) group.examples.push(example);
  };

  readonly countHash = (kind: HashKind): void => {
    this.found.passwords[kind] = (this.found.passwords[kind] ?? 0) + 1;
  };

  readonly converted = (conversion: Conversion): void => {
    const findings = this.findings.identify(conversion);
    if (conversion.causes.length > 0) this.comparisons.add(conversion, findings);
  };

  tallyOf(pipeline: string): JudgingTally {
    const counts = noCounts();
    if (pipeline === 'files') this.found.files = counts;
    else this.found.pipelines[pipeline] = counts;
    const add = (outcome: keyof typeof counts, count = 1): void => {
      counts.read += count;
      counts[outcome] += count;
    };
    return {
      written: (count) => add('written', count),
      unchanged: (count) => add('unchanged', count),
      skipped: (reason) => {
        add('skipped');
        const group = this.found.skipped.find((group) => group.pipeline === pipeline && group.reason === reason);
        if (group) group.count++;
        else this.found.skipped.push({ pipeline, reason, count: 1 });
      },
      rejected: (given) => {
        add('rejected');
        const notice = noticeOf(given);
        const accepted = this.acceptance.take(notice);
        const reject = accepted ? { ...given, accepted } : given;
        this.rejects.add(reject);
        if (!accepted) this.findings.add(notice, reject.usedBy);
        // Each sort has its own room, so that old losses cannot hide a new one.
        if (this.rejectsSeen[accepted ? 'accepted' : 'open']++ < MOST_REJECTS) this.found.rejects.push(reject);
        return accepted;
      },
    };
  }

  /** What was found so far. */
  result(): Findings {
    const warnings = [...this.groups.values()].sort((a, b) => a.cause.localeCompare(b.cause) || b.count - a.count);
    for (const group of warnings) if (!isCoreCause(group.cause)) group.explanation = this.explain(group.cause);
    return { ...this.found, warnings };
  }

  /** Moves the files into the output folder. */
  publish(out: string): Findings {
    this.close();
    for (const name of Object.values(FILES)) renameSync(join(this.scratch, name), join(out, name));
    return this.result();
  }

  acceptResult(isWholeRun: boolean): AcceptResult {
    const isOfFiles = (cause: string): boolean => this.explain(cause).category === 'files' || cause.endsWith('-file');
    return this.acceptance.result(
      (cause) => isWholeRun && !isDifference(cause) && (this.found.files !== null || !isOfFiles(cause)),
    );
  }

  writeReport(summary: RunSummary, context: ReportContext = {}): void {
    saveReport(summary.out, buildReport(summary, this.findings, this.comparisons, context));
  }

  close(): void {
    if (this.isOpen) for (const file of [this.warnings, this.rejects]) file.close();
    this.isOpen = false;
  }
}
