import { createHash } from 'node:crypto';
import { serialize } from 'node:v8';
import type { Connection } from './connection.ts';

/** The same source, with a digest of all the rows that were read through it. */
export function digesting(source: Connection): { source: Connection; digest(): string } {
  const sum = createHash('sha1');
  const db = source.db.withPlugin({
    transformQuery: ({ node }) => node,
    async transformResult({ result }) {
      sum.update(serialize(result.rows));
      return result;
    },
  });
  return { source: { ...source, db }, digest: () => sum.copy().digest('hex') };
}
