import { createHash, hash } from 'node:crypto';
import { type RecordRows, withoutOptional } from '../../model/target.ts';

/** Escaping a long text as JSON takes several times as long as hashing it. */
const LONG_TEXT = 1000;
const LENGTH = 32;

/** Changes whenever anything does that would be written for a record. */
export function checksumOf(given: RecordRows, addresses: string[] | undefined): string {
  // An optional column that is NULL is no change for a row that was written without it.
  const rows = given.optional ? withoutOptional(given, (name) => given.values[name] === null) : given;
  const { values } = rows;
  const long = Object.keys(values).filter(
    (name) => typeof values[name] === 'string' && values[name].length > LONG_TEXT,
  );
  if (long.length === 0) return hash('sha256', JSON.stringify([rows, addresses])).slice(0, LENGTH);

  const sum = createHash('sha256');
  const rest = { ...values };
  for (const name of long) {
    const text = String(values[name]);
    sum.update(text, 'utf16le');
    rest[name] = text.length;
  }
  return sum
    .update(JSON.stringify([{ ...rows, values: rest }, addresses, long]))
    .digest('hex')
    .slice(0, LENGTH);
}
