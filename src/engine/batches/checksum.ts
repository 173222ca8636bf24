import { createHash, hash } from 'node:crypto';
import type { RecordRows } from '../../model/target.ts';

/** Escaping a long text as JSON takes several times as long as hashing it. */
const LONG_TEXT = 1000;
const LENGTH = 32;

/** Changes whenever anything does that would be written for a record. */
export function checksumOf(rows: RecordRows, addresses: string[] | undefined): string {
  const values: RecordRows['values'] = {};
  const long: string[] = [];
  for (const name of Object.keys(rows.values)) {
    const value = rows.values[name] ?? null;
    // An optional column that is NULL is no change for a row that was written without it.
    if (value === null && rows.optional?.includes(name)) continue;
    const isLong = typeof value === 'string' && value.length > LONG_TEXT;
    values[name] = isLong ? value.length : value;
    if (isLong) long.push(name);
  }
  const rest = { ...rows, optional: undefined, values };
  if (long.length === 0) return hash('sha256', JSON.stringify([rest, addresses])).slice(0, LENGTH);

  const sum = createHash('sha256');
  for (const name of long) sum.update(String(rows.values[name]), 'utf16le');
  return sum
    .update(JSON.stringify([rest, addresses, long]))
    .digest('hex')
    .slice(0, LENGTH);
}
