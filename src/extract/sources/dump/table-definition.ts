import { columnKindOf, type TableDefinition } from '../../../model/source-table.ts';

const QUOTED_NAME = '`(?:[^`]|``)+`|"(?:[^"]|"")+"';
const NAME = `(?:${QUOTED_NAME}|[\\p{L}\\w$]+)`;
const KEY = new RegExp(
  `^(?:ADD\\s+)?(?:CONSTRAINT\\s+(?:${NAME}\\s+)??)?(PRIMARY|UNIQUE)\\b(?:${QUOTED_NAME}|[^("\`])*\\((.*)\\)`,
  'isu',
);
const KEY_PART = new RegExp(`(?:^|,)\\s*(${NAME}|\\()`, 'gu');
const COLUMN = new RegExp(`^(${NAME})\\s*(.*)`, 'su');
const STRING = /'(?:[^'\\]|\\.)*'/gs;

/** What the clauses of a `CREATE TABLE` say. `names` are its columns. */
export function tableDefinition(names: string[], clauses: string[]): TableDefinition {
  const table: TableDefinition = { columns: [], primaryKey: [], uniqueKeys: [] };
  const declared = new Map(
    clauses
      .toReversed()
      .map((clause) => COLUMN.exec(clause) ?? [])
      .map(([, name = '', rest = '']) => [unquoted(name), rest.replace(STRING, '')]),
  );
  for (const name of names) {
    const rest = declared.get(name) ?? '';
    table.columns.push({ name, kind: columnKindOf(rest), isNullable: !/\bNOT\s+NULL\b|^serial/i.test(rest) });
    if (/\bPRIMARY\s+KEY\b/i.test(rest)) table.primaryKey = [name];
    else if (/\bUNIQUE\b|^serial/i.test(rest)) table.uniqueKeys.push([name]);
  }
  addKeys(table, clauses);
  return table;
}

/** Takes the primary and unique keys among the clauses of a `CREATE TABLE` or an `ALTER TABLE`. */
export function addKeys(table: TableDefinition, clauses: string[]): void {
  const asDeclared = (name: string): string =>
    table.columns.find((column) => column.name.toLowerCase() === name.toLowerCase())?.name ?? name;
  for (const clause of clauses) {
    const [, type, parts] = KEY.exec(clause) ?? [];
    if (!type || !parts) continue;
    const key = [...parts.matchAll(KEY_PART)].map(([, name = '']) => asDeclared(unquoted(name)));
    if (/primary/i.test(type)) table.primaryKey = key;
    else table.uniqueKeys.push(key);
  }
}

function unquoted(name: string): string {
  const quote = name.charAt(0);
  return '`"'.includes(quote) ? name.slice(1, -1).replaceAll(quote + quote, quote) : name;
}
