import { hash } from 'node:crypto';
import type { PlainRow, RecordRows } from '../../../model/target.ts';
import { snakeCase } from '../../../support/snake-case.ts';
import type { LedgerEntry } from './tables.ts';

// A mapping may keep a password and roles anywhere, so the names of the columns have to tell.

export function isPasswordColumn(name: string): boolean {
  return /(?:^|_)(?:pass(?:word|wd)?|pwd)(?:_?(?:hash|digest))?$/.test(snakeCase(name));
}

export function isRoleColumn(name: string): boolean {
  return /role|admin/i.test(name);
}

export function allRowsOf(rows: RecordRows): PlainRow[] {
  return [rows, ...rows.children.flatMap((set) => set.rows)];
}

export function credentialsOf(rows: RecordRows): string {
  const values = allRowsOf(rows).flatMap((row) => Object.entries(row.values));
  return [isPasswordColumn, isRoleColumn]
    .map((counts) => hash('sha256', JSON.stringify(values.filter(([name]) => counts(name)))).slice(0, 16))
    .join(' ');
}

/** What WordPress has changed since the user was last written. Nothing where the ledger does not say. */
export function changedCredentials(
  { credentials }: LedgerEntry,
  rows: RecordRows,
): { password: boolean; roles: boolean } | undefined {
  if (!credentials) return undefined;
  const [before, now] = [credentials.split(' '), credentialsOf(rows).split(' ')];
  return { password: before[0] !== now[0], roles: before[1] !== now[1] };
}
