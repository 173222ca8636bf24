import type { AcceptEntry, AcceptResult } from '../model/accept.ts';
import { type Counts, noCounts } from '../model/pipeline.ts';
import type { SiteIndex } from '../model/site-index.ts';
import { failuresIn, type RunSummary } from '../model/summary.ts';
import { CATEGORIES } from './categories.ts';
import type { Comparison, ComparisonSample } from './comparison-sample.ts';
import { explained } from './explain.ts';
import type { FindingSample } from './finding-sample.ts';
import { presentable, redact } from './redact.ts';
import { type Topic, topicOf, totalOf } from './topic.ts';
import { countRows, OUTCOMES, openWarnings } from './wording.ts';

/** All that the page says. `report.json` is this. It does not name the target or any folder. */
export interface Report
  extends Omit<RunSummary, 'target' | 'target_from' | 'out' | 'warnings' | 'rejects' | keyof AcceptResult>,
    AcceptResult {
  finished_at: string;
  totals: Counts;
  attention: Topic[];
  comparisons: { flagged: number; withheld: number; posts: Comparison[] };
  /** A hash, by which `verify` tells whether the report is of the target that it checked. */
  target_key: string | null;
  /** Null until `verify` has run, and again after a run that changed something. */
  verification: Verification | null;
}

/** What `verify` found, without the values that differ: they may be private. */
export interface Verification extends AcceptResult {
  finished_at: string;
  /** The pipelines that were checked, or null for all. */
  only: string[] | null;
  /** How many of each were compared. Files and the old site are null where they were left out. */
  checked: Record<'records' | 'links' | 'redirects', number> & Record<'files' | 'old_site', number | null>;
  attention: Topic[];
}

export interface ReportContext {
  index?: SiteIndex;
  targetKey?: string;
  verification?: Verification | undefined;
}

export function buildReport(
  summary: RunSummary,
  sample: FindingSample,
  comparisons: ComparisonSample,
  { index, targetKey, verification }: ReportContext,
): Report {
  const { run_id, dry_run, site, seconds, pipelines, files, passwords, skipped, new_site } = summary;
  const totals = noCounts();
  for (const [, counts] of countRows(summary)) for (const outcome of OUTCOMES) totals[outcome] += counts[outcome];

  const findings = sample.all(index);
  const warnings = openWarnings(summary.warnings);
  const failures = failuresIn(summary);
  const rejected = new Map([
    ['rejected-record', failures.record],
    ['rejected-file', failures.file],
  ]);
  const order = Object.keys(CATEGORIES);
  const attention = explained(warnings)
    .map(([cause, explanation]) => {
      const groups = warnings.filter((group) => group.cause === cause);
      const names = groups.flatMap(({ name, count }) => (name ? { name: presentable(name), count } : []));
      return topicOf(cause, explanation, { count: rejected.get(cause) ?? totalOf(groups), names }, findings);
    })
    .filter(({ count }) => count > 0)
    .sort((a, b) => order.indexOf(a.category) - order.indexOf(b.category));
  return {
    run_id,
    dry_run,
    site: { ...site, url: redact(site.url) },
    finished_at: now(),
    seconds,
    new_site,
    totals,
    pipelines,
    files,
    passwords,
    administrators: summary.administrators,
    skipped,
    attention,
    ...presentableAccepts(summary),
    comparisons: { ...comparisons.counts, posts: comparisons.posts },
    target_key: targetKey ?? null,
    verification: verification ?? null,
  };
}

export function now(): string {
  return `${new Date().toISOString().slice(0, 19)}Z`;
}

/** An entry's `detail` is left out, since it may quote a post that is not public. */
export function presentableAccepts({ accepted = [], unused_accepts = [] }: Partial<AcceptResult>): AcceptResult {
  const shown = <Entry extends AcceptEntry>(entry: Entry): Entry => ({
    ...entry,
    subject: entry.subject && presentable(entry.subject),
    detail: undefined,
  });
  return { accepted: accepted.map(shown), unused_accepts: unused_accepts.map(shown) };
}

/** The run's topics and those of `verify`. */
export function topicsOf({ attention, verification }: Report): Topic[] {
  return [...attention, ...(verification?.attention ?? [])];
}
