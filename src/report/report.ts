import type { Explanation } from '../model/causes/explanation.ts';
import type { Cause } from '../model/notices.ts';
import { type Counts, noCounts } from '../model/pipeline.ts';
import { type RunSummary, rejectedIn } from '../model/summary.ts';
import { CATEGORIES } from './categories.ts';
import type { Comparison, ComparisonSample } from './comparison-sample.ts';
import { explained } from './explain.ts';
import type { Finding, FindingSample } from './finding-sample.ts';
import { presentable, redact } from './redact.ts';
import { countRows, OUTCOMES } from './wording.ts';

/** All that the page says. `report.json` is this. It does not name the target or any folder. */
export interface Report extends Omit<RunSummary, 'target' | 'out' | 'warnings' | 'rejects'> {
  finished_at: string;
  totals: Counts;
  attention: Topic[];
  comparisons: { flagged: number; withheld: number; posts: Comparison[] };
}

/** All that was found of one cause. */
export interface Topic extends Pick<Explanation, 'category' | 'title' | 'advice'> {
  cause: Cause;
  count: number;
  names: { name: string; count: number }[];
  findings: Omit<Finding, 'cause'>[];
  /** How much of `count` is only in `full_list`. */
  unlisted: number;
  full_list: 'warnings.jsonl' | 'rejects.jsonl';
}

export function buildReport(summary: RunSummary, sample: FindingSample, comparisons: ComparisonSample): Report {
  const { run_id, dry_run, site, seconds, pipelines, files, passwords, skipped } = summary;
  const totals = noCounts();
  for (const [, counts] of countRows(summary)) for (const outcome of OUTCOMES) totals[outcome] += counts[outcome];

  const findings = sample.all();
  const order = Object.keys(CATEGORIES);
  const attention = explained(summary.warnings)
    .map(([cause, explanation]) => topicOf(cause, explanation, summary, findings))
    .filter(({ count }) => count > 0)
    .sort((a, b) => order.indexOf(a.category) - order.indexOf(b.category));
  return {
    run_id,
    dry_run,
    site: { ...site, url: redact(site.url) },
    finished_at: `${new Date().toISOString().slice(0, 19)}Z`,
    seconds,
    totals,
    pipelines,
    files,
    passwords,
    administrators: summary.administrators ?? [],
    skipped,
    attention,
    comparisons: { ...comparisons.counts, posts: comparisons.posts },
  };
}

function topicOf(cause: Cause, { category, title, advice }: Explanation, summary: RunSummary, all: Finding[]): Topic {
  const groups = summary.warnings.filter((group) => group.cause === cause);
  const findings = all.filter((finding) => finding.cause === cause).map(({ cause: _, ...finding }) => finding);
  const rejected = rejectedAs(cause, summary);
  const count = rejected ?? totalOf(groups);
  return {
    cause,
    category,
    title,
    advice,
    count,
    names: groups.flatMap(({ name, count }) => (name ? { name: presentable(name), count } : [])),
    findings,
    unlisted: count - totalOf(findings),
    full_list: rejected === undefined ? 'warnings.jsonl' : 'rejects.jsonl',
  };
}

function rejectedAs(cause: Cause, summary: RunSummary): number | undefined {
  const files = summary.files?.rejected ?? 0;
  if (cause === 'rejected-file') return files;
  return cause === 'rejected-record' ? rejectedIn(summary) - files : undefined;
}

export function totalOf(items: { count: number }[]): number {
  return items.reduce((sum, { count }) => sum + count, 0);
}
