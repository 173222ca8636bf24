import { sql } from 'kysely';
import type { RecordRows } from '../../../model/target.ts';
import type { SqlRow, Table } from '../catalog.ts';
import type { Link } from '../session.ts';
import { selectRows } from '../statements.ts';

const LONGEST_COMPARED = 2000;
const MOST_LOOKUPS = 2;

export async function hasRows({ db }: Link, table: string): Promise<boolean> {
  return (await sql`select 1 from ${sql.table(table)} limit 1`.execute(db)).rows.length > 0;
}

/** How many of these records the table seems to hold already: a row has half of the texts that tell them apart, or more. */
export async function countLikelyDuplicates(link: Link, table: Table, records: RecordRows[]): Promise<number> {
  const textOf = ({ values }: RecordRows, name: string): string | [] => {
    const value = values[name];
    return typeof value === 'string' && value.length > 1 && value.length <= LONGEST_COMPARED ? value : [];
  };
  const telling = [...table.columns.values()]
    .filter(({ type, choices }) => type === 'text' && !choices)
    .map(({ name }) => ({ name, texts: [...new Set(records.flatMap((record) => textOf(record, name)))] }))
    .filter(({ texts }) => texts.length > records.length / 2)
    .sort((a, b) => b.texts.length - a.texts.length);
  const names = telling.map(({ name }) => name);

  const duplicates = new Set<RecordRows>();
  for (const { name, texts } of telling.slice(0, MOST_LOOKUPS)) {
    const rows = await selectRows(link, table.name, names.map(link.dialect.quote), { column: name, values: texts });
    const isDuplicate = ({ values }: RecordRows, row: SqlRow): boolean =>
      row[name] === values[name] &&
      2 * names.filter((column) => row[column] && row[column] === values[column]).length >= names.length;
    for (const record of records) if (rows.some((row) => isDuplicate(record, row))) duplicates.add(record);
  }
  return duplicates.size;
}
