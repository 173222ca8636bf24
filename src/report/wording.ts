import type { Explanation } from '../model/explanation.ts';
import type { Cause } from '../model/notices.ts';
import { HASH_KINDS, type HashKind, isVerifiable } from '../model/password-hash.ts';
import type { Counts, Reject } from '../model/pipeline.ts';
import type { Findings, WarningGroup } from '../model/summary.ts';
import { explained } from './explain.ts';

// What the terminal and the HTML report both say.

export const OUTCOMES = ['read', 'written', 'unchanged', 'skipped', 'rejected'] as const;

export function number(value: number): string {
  return value.toLocaleString('en');
}

export function counted(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function longDate(time: string): string {
  return `${new Date(time).toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short', timeZone: 'UTC' })} UTC`;
}

/** Such as "a, b and c". */
export function listed(items: string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}

/** Such as "1 record and 2 files". Counts of 0 are left out. */
export function countedAll(counts: Record<string, number | null>): string {
  return listed(Object.entries(counts).flatMap(([noun, count]) => (count ? counted(count, noun) : [])));
}

export function countRows({ pipelines, files }: Pick<Findings, 'pipelines' | 'files'>): [string, Counts][] {
  const rows = Object.entries({ ...pipelines, ...(files && { files }) });
  return rows.filter(([name, { read }]) => name !== 'products' || read > 0);
}

export function describeReject(reject: Reject): string {
  return `${reject.kind} ${reject.id}: ${whyRejected(reject)}`;
}

export function whyRejected({ reason, usedBy }: Reject): string {
  const users = usedBy ? ` (used by ${usedBy.slice(0, 5).join(', ')}${usedBy.length > 5 ? ' and others' : ''})` : '';
  return reason + users;
}

/** The warnings without those that are accepted. */
export function openWarnings(warnings: WarningGroup[]): WarningGroup[] {
  return warnings
    .map((group) => ({ ...group, count: group.count - (group.accepted ?? 0) }))
    .filter(({ count }) => count > 0);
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
  unknown: 'An unknown kind of hash',
  none: 'No password',
};

/** Each kind of hash with its number of accounts. */
export function passwordRows(
  { passwords }: Pick<Findings, 'passwords'>,
  isWanted: (kind: HashKind) => boolean = () => true,
): [count: number, text: string][] {
  return HASH_KINDS.filter(isWanted).flatMap((kind): [number, string][] => {
    const count = passwords[kind];
    return count ? [[count, HASH_NAMES[kind] + (isVerifiable(kind) ? '' : ': these users need a password reset')]] : [];
  });
}
