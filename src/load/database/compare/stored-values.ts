import { isHash } from '../../../model/password-hash.ts';
import { parseJson } from '../../../support/json.ts';
import type { Column, SqlRow, SqlValue, Table } from '../catalog.ts';
import type { Link } from '../session.ts';
import { type Filter, selectRows } from '../statements.ts';

/** Reads values as text where a driver would turn them into objects of its own. */
export function readStored(link: Link, table: Table, columns: string[], filter: Filter): Promise<SqlRow[]> {
  const { name: dialect, quote } = link.dialect;
  const selection = [...new Set(columns)].map((name) => {
    const { type = '' } = table.columns.get(name) ?? {};
    if (dialect === 'postgres')
      return `${type === 'list' ? `to_json(${quote(name)})` : quote(name)}::text as ${quote(name)}`;
    return dialect === 'mysql' && ['json', 'time', 'date'].includes(type)
      ? `cast(${quote(name)} as char) as ${quote(name)}`
      : quote(name);
  });
  return selectRows(link, table.name, selection, filter);
}

/** Equal for a value as it was sent and as it is read back. */
export function canonical(value: SqlValue | undefined, column: Column | undefined): string | null {
  if (value === null || value === undefined) return null;
  const text = Array.isArray(value) ? JSON.stringify(value) : String(value);
  switch (column?.type) {
    case 'json':
    case 'list':
      return JSON.stringify(parseJson(text) ?? text, withSortedKeys);
    case 'time':
      return String(Date.parse(`${text.replace(' ', 'T').replace(/(?:Z|\+00)$/, '')}Z`) || text.slice(0, 19));
    case 'text':
      return /^char(?:acter)?\(/.test(column.declared) ? text.trimEnd() : text;
    default: {
      // 9.50, 9.5 and 09.5 are one number, of any length.
      const number = text === 'true' ? '1' : text === 'false' ? '0' : text;
      return number.replace(
        /^(-?)0*(\d*)(?:\.(\d*?)0*)?$/,
        (_, sign, whole, fraction = '') => `${sign}${whole || 0}.${fraction}`,
      );
    }
  }
}

function withSortedKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Shows two values from where they start to differ, unless they are password hashes. */
export function describeDifference(stored: SqlValue | undefined, wanted: SqlValue | undefined): string {
  const [is, should] = [String(stored), String(wanted)];
  if ([is, should].some(isHash)) return 'holds a different password hash than WordPress';
  let at = 0;
  while (at < is.length && is[at] === should[at]) at++;
  const from = at > 40 ? at - 20 : 0;
  const shown = (value: SqlValue | undefined, text: string): string =>
    value === null || value === undefined
      ? 'NULL'
      : JSON.stringify(`${from > 0 ? '…' : ''}${text.slice(from, from + 60)}${text.length > from + 60 ? '…' : ''}`);
  return `is ${shown(stored, is)}, and should be ${shown(wanted, should)}`;
}
