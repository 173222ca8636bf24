import type { AcceptEntry, AcceptResult } from '../model/accept.ts';
import type { Notice } from '../model/notices.ts';
import type { Reject } from '../model/pipeline.ts';
import type { PluginWarning } from '../model/plugin-data.ts';
import { groupBy } from '../support/collections.ts';
import { EtlError } from '../support/errors.ts';
import { nameMatcher } from '../support/patterns.ts';
import { closestName } from '../support/suggest.ts';
import { causesInRun } from './causes/failures.ts';
import { CORE_CAUSES, type Explain, explainer } from './explain.ts';
import { whyRejected } from './wording.ts';

const KEYS = ['subject', 'name', 'detail'] as const;

interface Rule {
  entry: AcceptEntry;
  tests: [key: (typeof KEYS)[number], pattern: RegExp][];
  isUsed: boolean;
  count: number;
}

/** Holds findings against the config's `accept`. It only ever changes how a finding is reported. */
export class Acceptance {
  private readonly rules: Rule[];
  private readonly byCause: Map<string, Rule[]>;
  private readonly explain: Explain;

  constructor(entries: AcceptEntry[] = [], ofPlugins: Record<string, PluginWarning> = {}) {
    refuseUnknown(entries, [...CORE_CAUSES, ...Object.keys(ofPlugins)]);
    this.explain = explainer(ofPlugins);
    this.rules = entries.map((entry) => ({
      entry,
      tests: KEYS.flatMap((key): Rule['tests'] => (entry[key] ? [[key, nameMatcher([textOf(entry, key)])]] : [])),
      isUsed: false,
      count: 0,
    }));
    this.byCause = groupBy(this.rules, ({ entry }) => entry.cause);
  }

  /** Counts a finding if it is accepted, and returns the reason. */
  take(notice: Notice): string | undefined {
    const rules = this.rulesFor(notice);
    for (const rule of rules) rule.isUsed = true;
    const [first] = rules;
    if (first) first.count += notice.count ?? 1;
    return first?.entry.reason;
  }

  /** `wasSought` says whether the command looked everywhere for findings of a cause. */
  result(wasSought: (cause: string) => boolean): AcceptResult {
    return {
      accepted: this.rules
        .filter(({ count }) => count > 0)
        .map(({ entry, count }) => ({ ...entry, title: this.explain(entry.cause).title, count })),
      unused_accepts: this.rules
        .filter(({ entry, isUsed }) => !isUsed && wasSought(entry.cause))
        .map(({ entry }) => entry),
    };
  }

  private rulesFor(notice: Notice): Rule[] {
    if (this.rules.length === 0) return [];
    const of = (cause: string): Rule[] => this.byCause.get(cause) ?? [];
    // To accept every edited row is not to accept every difference.
    const borrowed = causesInRun(notice.cause)
      .flatMap(of)
      .filter(({ entry }) => entry.subject);
    return [...of(notice.cause), ...borrowed].filter(({ tests }) =>
      tests.every(([key, pattern]) => pattern.test(textOf(notice, key))),
    );
  }
}

/** A run calls a file by its path, and `verify` puts "file" before that. */
export function bareSubject(subject = ''): string {
  return subject.replace(/^file /, '');
}

function textOf(finding: Omit<AcceptEntry, 'reason'>, key: (typeof KEYS)[number]): string {
  return key === 'subject' ? bareSubject(finding.subject) : (finding[key] ?? '');
}

function refuseUnknown(entries: AcceptEntry[], known: string[]): void {
  const unknown = entries.find(({ cause }) => !known.includes(cause))?.cause;
  if (unknown === undefined) return;
  const closest = closestName(unknown, known) ?? closestName(unknown.split('-').reverse().join('-'), known);
  throw new EtlError(
    `accept in the config has the unknown cause ${unknown}. ${closest ? `Did you mean ${closest}? ` : ''}The developer's part of report.html has the line to paste for each finding.`,
  );
}

export function noticeOf(reject: Reject): Notice {
  const { kind, id } = reject;
  const detail = whyRejected(reject);
  return kind === 'file'
    ? { cause: 'rejected-file', subject: String(id), detail }
    : { cause: 'rejected-record', subject: `${kind} ${id}`, detail };
}
