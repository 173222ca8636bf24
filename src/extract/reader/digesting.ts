import { createHash } from 'node:crypto';
import type { UnknownRow } from 'kysely';
import type { Connection } from './connection.ts';

/** The same source, with a digest of all the rows that were read through it. */
export function digesting(source: Connection): { source: Connection; digest(): string } {
  const sum = createHash('sha1');
  const db = source.db.withPlugin({
    transformQuery: ({ node }) => node,
    async transformResult({ result }) {
      sum.update(`${result.rows.length} rows`);
      for (const row of result.rows) sum.update(textOf(row), 'utf16le');
      return result;
    },
  });
  return { source: { ...source, db }, digest: () => sum.copy().digest('hex') };
}

/** JSON is slow on long texts, and V8's serializer gives other bytes for a row that has come from another thread. */
function textOf(row: UnknownRow): string {
  let text = '';
  for (const value of Object.values(row))
    text += typeof value === 'string' ? `${value.length}:${value}` : `${JSON.stringify(value)},`;
  return text;
}
