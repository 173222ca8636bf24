import type { KyselyPlugin, UnknownRow } from 'kysely';
import type { Warn } from '../../model/notices.ts';
import type { Encoding } from '../../model/options.ts';
import { undoDoubleEncoding } from './double-encoding.ts';

/** PHP marks an object's private fields with NULs, so these lose theirs only once they are unserialized. */
const SERIALIZED_COLUMNS = ['meta_value', 'option_value'];
const ID_COLUMNS = ['ID', 'comment_ID', 'term_id', 'owner', 'option_name', 'id'];

/** Gives the function that mends the text of one table's rows. */
export function textRepair(
  table: string,
  isLatin1: boolean,
  encoding: Encoding,
  warn: Warn,
): (row: UnknownRow) => void {
  const repairs = encoding === 'double-encoded' || (encoding === 'auto' && isLatin1);

  return (row) => {
    for (const column in row) {
      const value = row[column];
      if (typeof value !== 'string') continue;
      const meant = encoding === 'as-stored' ? undefined : undoDoubleEncoding(value);
      const hasNul = value.includes('\0') && !SERIALIZED_COLUMNS.includes(column);
      if (meant === undefined && !hasNul) continue;

      const where = {
        subject: `${table} ${row[ID_COLUMNS.find((name) => name in row) ?? column]}`,
        detail: String(row.meta_key ?? column),
      };
      if (meant !== undefined) warn({ cause: repairs ? 'double-encoding' : 'possible-double-encoding', ...where });
      if (hasNul) warn({ cause: 'nul-character', ...where });
      const text = (repairs && meant) || value;
      row[column] = hasNul ? text.replaceAll('\0', '') : text;
    }
  };
}

export function onEachRow(repair: (row: UnknownRow) => void): KyselyPlugin {
  return {
    transformQuery: ({ node }) => node,
    async transformResult({ result }) {
      result.rows.forEach(repair);
      return result;
    },
  };
}
