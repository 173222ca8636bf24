import type { Table } from '../../../load/database/catalog.ts';
import { groupBy } from '../../../support/collections.ts';
import { comment, indented, literal, propertyName } from '../../types/source-text.ts';
import { isRequired } from '../../types/types-text.ts';
import type { Cell, Children, Draft, Part } from './draft.ts';
import { isOneOf } from './references.ts';

export const TODO = '// TODO: ';

const unixTime = (isTyped: boolean): string[] => [
  `${TODO}Drizzle's mode 'timestamp' counts seconds. For 'timestamp_ms', leave out the division.`,
  `function unixTime${isTyped ? '(time: string | null): number | null' : '(time)'} {`,
  '  return time === null ? null : Math.floor(Date.parse(time) / 1000);',
  '}',
];

/** A draft as the lines of a config's `mapping`, with what they import from wp-etl and the functions that they call. */
export function draftText(
  { parts, todos, unusedTables }: Draft,
  isTyped: boolean,
): Record<'mapping' | 'imports' | 'helpers', string[]> {
  const functions = [...groupBy(parts, ({ kind }) => kind)].flatMap(([kind, parts]) => functionLines(kind, parts));
  const code = functions.filter((line) => !line.trimStart().startsWith('//')).join('\n');
  return {
    mapping: [
      ...todos.map(todo),
      ...(unusedTables.length > 0 ? [comment(`These tables get no rows: ${unusedTables.join(', ')}.`)] : []),
      'mapping: {',
      ...indented(functions),
      '},',
    ],
    imports: ['NOW', 'ref', 'skip'].filter((name) => new RegExp(` ${name}[(, ]`).test(code)),
    helpers: code.includes('unixTime(') ? unixTime(isTyped) : [],
  };
}

function functionLines(kind: string, parts: [Part, ...Part[]]): string[] {
  const [first] = parts;
  const start = `${kind}: (${kind}) =>`;
  if (first.types.length === 0 && first.guards.length === 0)
    return [`${start} ({`, ...indented(resultLines(first)), '}),'];
  const type = kind === 'post' ? 'post.type' : 'term.taxonomy';
  const others = `return skip(\`no table for \${${type}}\`);`;
  const body =
    first.types.length === 0
      ? partLines(first)
      : parts.length === 1
        ? [`if (${isOneOf(type, first.types, false)}) ${others}`, ...partLines(first)]
        : [
            ...parts.flatMap((part) => [`if (${isOneOf(type, part.types)}) {`, ...indented(partLines(part)), '}']),
            others,
          ];
  return [`${start} {`, ...indented(body), '},'];
}

function partLines(part: Part): string[] {
  return [
    ...part.guards.flatMap((guard) => [
      ...(guard.todo ? [todo(guard.todo)] : []),
      `if (${guard.when}) return skip(${literal(guard.reason)});`,
    ]),
    'return {',
    ...indented(resultLines(part)),
    '};',
  ];
}

function resultLines({ table, cells, match, unique, children }: Part): string[] {
  const closing = cells.flatMap(({ column, closed, whenOpen }) =>
    closed || whenOpen ? `${propertyName(column.name)}: ${closed ?? 'null'}` : [],
  );
  const left = cells.filter(({ column, code, todo }) => !code && !todo && !isRequired(column, table));
  const names = left.map(({ column }) => column.name).filter((name) => !table.primaryKey.includes(name));
  return [
    `table: ${literal(table.name)},`,
    ...(match.length > 0 ? [`match: ${literal(match.length > 1 ? match : match[0])},`] : []),
    ...(unique.length > 0 ? [`unique: ${literal(unique)},`] : []),
    'row: {',
    ...indented([
      ...cellLines(cells, table),
      ...(names.length > 0 ? [comment(`Left to the database: ${names.join(', ')}.`)] : []),
    ]),
    '},',
    ...(cells.some(({ closed }) => closed) ? [`withdraw: { ${closing.join(', ')} },`] : []),
    ...(children.length > 0 ? ['children: [', ...indented(children.flatMap(childrenLines)), '],'] : []),
  ];
}

function childrenLines({ table, foreignKey, scope, rows, cells, note }: Children): string[] {
  const row = cellLines(cells, table);
  const [start, end] =
    'each' in rows ? [`${rows.each}.map((${rows.item}) => ({`, '})),'] : [`${rows.when} ? [{`, '}] : [],'];
  return [
    '{',
    ...indented([
      ...(note ? [todo(note)] : []),
      `table: ${literal(table.name)},`,
      `foreignKey: ${literal(foreignKey)},`,
      ...(scope ? [`scope: { ${propertyName(scope.column.name)}: ${scope.code} },`] : []),
      `rows: ${start}`,
      ...indented(row),
      end,
    ]),
    '},',
  ];
}

/** A required column that is not decided stays out, so that both the editor and a run ask for it. */
function cellLines(cells: Cell[], table: Table): string[] {
  return cells.flatMap(({ column, code, note, todo: open }) => {
    const { name, declared, choices, references } = column;
    if (code) return [...(open ? [todo(open)] : note ? [comment(note)] : []), `${propertyName(name)}: ${code},`];
    if (!open && !isRequired(column, table)) return [];
    const what = choices ? `one of ${choices.join(', ')}` : references ? `refers to ${references}` : declared;
    const need = isRequired(column, table) ? 'is required' : 'is left out';
    return todo(`${name} (${what}) ${need}. ${open ?? 'Nothing in WordPress was found for it.'}`);
  });
}

function todo(text: string): string {
  return comment(`TODO: ${text}`);
}
