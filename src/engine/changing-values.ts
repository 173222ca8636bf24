import { isDeepStrictEqual } from 'node:util';
import type { PlainRow, RecordRows } from '../model/target.ts';
import type { Json } from '../support/json.ts';

/** The columns that would have another value in the next run, from two results of the mapping for one record. */
export function changingColumns(first: RecordRows, second: RecordRows): string[] {
  const rowsOf = (rows: RecordRows): [string, PlainRow][] => [
    [rows.table, rows],
    ...rows.children.flatMap(({ table, rows }) => rows.map((row): [string, PlainRow] => [table, row])),
  ];
  const again = rowsOf(second);
  return rowsOf(first).flatMap(([table, { values }], at) =>
    Object.entries(values).flatMap(([name, value]) =>
      isThisMoment(value) || !isDeepStrictEqual(value, again[at]?.[1].values[name]) ? `${table}.${name}` : [],
    ),
  );
}

/** A time that was taken since this process started, as text, in seconds or in milliseconds. */
function isThisMoment(value: Json): boolean {
  const times =
    typeof value === 'number'
      ? [value, value * 1000]
      : typeof value === 'string' && /^\d{4}-\d\d-\d\dT[\d:]+\.\d+Z$/.test(value)
        ? [Date.parse(value)]
        : [];
  return times.some((time) => time >= performance.timeOrigin - 1000 && time <= Date.now());
}
