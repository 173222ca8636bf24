import type { Explanation } from '../model/causes/explanation.ts';
import type { Cause } from '../model/notices.ts';
import { HASH_KINDS, type HashKind, isVerifiable } from '../model/password-hash.ts';
import type { Counts, Reject } from '../model/pipeline.ts';
import { type Findings, type RunSummary, rejectedIn, type WarningGroup } from '../model/summary.ts';
import { explained } from './explain.ts';

// What the terminal and the HTML report both say.

export const OUTCOMES = ['read', 'written', 'unchanged', 'skipped', 'rejected'] as const;

export function number(value: number): string {
  return value.toLocaleString('en');
}

export function counted(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function countRows({ pipelines, files }: Pick<Findings, 'pipelines' | 'files'>): [string, Counts][] {
  const rows = Object.entries({ ...pipelines, ...(files && { files }) });
  return rows.filter(([name, { read }]) => name !== 'products' || read > 0);
}

export function verdict(summary: RunSummary): string {
  const rejected = rejectedIn(summary);
  const outcome = rejected === 0 ? 'nothing rejected' : `${number(rejected)} rejected`;
  return summary.dry_run
    ? `Dry run of ${summary.site.url}: ${outcome}. Nothing was written; the counts are those of a real run.`
    : `Migrated ${summary.site.url}: ${outcome}.`;
}

export function describeReject(reject: Reject): string {
  return `${reject.kind} ${reject.id}: ${whyRejected(reject)}`;
}

export function whyRejected({ reason, usedBy }: Reject): string {
  const users = usedBy ? ` (used by ${usedBy.slice(0, 5).join(', ')}${usedBy.length > 5 ? ' and others' : ''})` : '';
  return reason + users;
}

export interface WarningSection extends Explanation {
  cause: Cause;
  count: number;
  groups: WarningGroup[];
}

export function warningSections(warnings: WarningGroup[]): WarningSection[] {
  return explained(warnings).flatMap(([cause, explanation]) => {
    const groups = warnings.filter((group) => group.cause === cause);
    return groups.length > 0
      ? { ...explanation, cause, groups, count: groups.reduce((sum, group) => sum + group.count, 0) }
      : [];
  });
}

const HASH_NAMES: Record<HashKind, string> = {
  'wp-bcrypt': "WordPress 6.8's bcrypt",
  bcrypt: 'bcrypt',
  phpass: 'phpass',
  md5: 'MD5',
  argon2: 'Argon2',
  unknown: 'of an unknown kind',
  none: 'none',
};

/** Each kind of hash with its number of accounts. */
export function passwordRows({ passwords }: Pick<Findings, 'passwords'>): [count: number, text: string][] {
  return HASH_KINDS.flatMap((kind): [number, string][] => {
    const count = passwords[kind];
    return count ? [[count, HASH_NAMES[kind] + (isVerifiable(kind) ? '' : ': these users need a password reset')]] : [];
  });
}
