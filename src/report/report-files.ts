import { hash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { markdownSiteAt } from '../model/markdown.ts';
import type { Cause } from '../model/notices.ts';
import type { RunSummary } from '../model/summary.ts';
import { parseJson } from '../support/json.ts';
import { cacheIn } from '../support/workspace.ts';
import { htmlReport } from './html/page.ts';
import type { Report, Verification } from './report.ts';
import { countRows } from './wording.ts';

/** The changes to a target that count as no write. */
const REMOVALS: Cause[] = ['withdrawn-record', 'removed-record', 'removed-page', 'public-file'];

export function saveReport(out: string, report: Report): void {
  writeFileSync(join(out, 'report.html'), htmlReport(report));
  writeFileSync(join(out, 'report.json'), `${JSON.stringify(report, null, 2)}\n`);
}

/** The same for every spelling of a target's path. */
export function targetKeyOf(label: string): string {
  const path = markdownSiteAt(label)?.root ?? label;
  return hash('sha256', path.includes('://') ? path : resolve(path)).slice(0, 12);
}

/**
 * Puts what `verify` found into the report, and returns the report's path, if that is of a real run on this target.
 * `runIds` are the runs that changed the target.
 */
export function addVerification(
  out: string,
  targetKey: string,
  runIds: string[],
  verification: Verification,
): string | undefined {
  keepVerification(out, targetKey, verification);
  const report = readJson<Report>(join(out, 'report.json'));
  if (!report?.new_site || report.dry_run) return undefined;
  if (report.target_key !== targetKey && !runIds.includes(report.run_id)) return undefined;
  saveReport(out, { ...report, verification });
  return join(out, 'report.html');
}

/**
 * For a run that is about to write. The function that is returned gives the last verification, if the run changed nothing.
 * Until then it is off the disk, so that it does not outlive a run that is killed.
 */
export function suspendVerification(out: string, targetKey: string): (summary: RunSummary) => Verification | undefined {
  const verification = readJson<Verification>(keptAt(out, targetKey));
  rmSync(keptAt(out, targetKey), { force: true });
  return (summary) => {
    const hasWritten = countRows(summary).some(([, { written }]) => written > 0);
    if (!verification || hasWritten || summary.warnings.some(({ cause }) => REMOVALS.includes(cause))) return undefined;
    keepVerification(out, targetKey, verification);
    return verification;
  };
}

/** Apart from the report, which a dry run replaces. */
function keepVerification(out: string, targetKey: string, verification: Verification): void {
  writeFileSync(keptAt(out, targetKey), JSON.stringify(verification));
}

function keptAt(out: string, targetKey: string): string {
  return join(cacheIn(out), `verified-${targetKey}.json`);
}

function readJson<Value>(path: string): Value | undefined {
  return existsSync(path) ? (parseJson(readFileSync(path, 'utf8')) as Value | undefined) : undefined;
}
