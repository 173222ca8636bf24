import type { Inventory } from '../../../model/inventory.ts';
import type { AppTables } from '../../types/app-tables.ts';
import { writableColumns } from '../../types/types-text.ts';
import { credentialAccounts } from './better-auth.ts';
import { guardsOf, roleRule, visibilityRule } from './closed-columns.ts';
import type { Cell, Context, Draft, Guard, Part, Rule } from './draft.ts';
import { isAmong } from './names.ts';
import { type Pair, typeColumn } from './pair-tables.ts';
import { referenceRule, termLinks } from './references.ts';
import { customFieldRule, fieldRule, keyRule, termNamesRule, timestampRule, typeRule } from './value-columns.ts';

/** The first that decides a column has it. */
const RULES: Rule[] = [
  visibilityRule,
  roleRule,
  referenceRule,
  typeRule,
  fieldRule,
  termNamesRule,
  keyRule,
  timestampRule,
  customFieldRule,
];

/** Decides the columns of each pair. Reads and writes nothing. */
export function draftMapping(pairs: Pair[], inventory: Inventory, target: AppTables): Draft {
  const parts = pairs.map((pair) => partOf({ ...target, inventory, pairs, pair }));
  const used = parts.flatMap(({ table, children }) => [table, ...children.map((set) => set.table)]);
  return {
    parts,
    todos: leftBehind(parts, inventory),
    unusedTables: target.tables.filter((table) => !used.includes(table)).map(({ name }) => name),
  };
}

function partOf(context: Context): Part {
  const { pair } = context;
  const cells = writableColumns(pair.table).map(
    (column): Cell => ({ column, ...RULES.map((rule) => rule(column, context)).find(Boolean) }),
  );
  const children = [...credentialAccounts(context), ...termLinks(context)];
  const guards = [
    ...guardsOf(context, cells),
    ...authorsOnly(pair, cells),
    ...cells.flatMap(({ guard }) => guard ?? []),
  ];
  const isAllOpen = guards.some(({ when }) => when.startsWith('post.status'));
  const isUnique = ({ column }: Cell): boolean => pair.table.uniqueKeys.some((key) => key.join() === column.name);
  return {
    ...pair,
    cells: isAllOpen ? cells.map((cell) => ({ ...cell, code: cell.whenOpen ?? cell.code })) : cells,
    children,
    guards: guards.filter((guard, at) => guards.findIndex(({ when }) => when === guard.when) === at),
    match: naturalKey(pair, cells),
    unique: cells
      .filter((cell) => cell.column.isNullable && /^\w+\.(?:path|slug)$/.test(cell.code ?? '') && isUnique(cell))
      .map(({ column }) => column.name),
  };
}

/** The application may show every row of such a table, and WordPress's users include its subscribers and customers. */
function authorsOnly({ kind, table }: Pair, cells: Cell[]): Guard[] {
  const isForLogins = cells.some(({ code }) => code?.startsWith('user.passwordHash'));
  return kind === 'user' && /authors?$/i.test(table.name) && !isForLogins
    ? [{ when: '!user.hasPosts', reason: 'wrote nothing that is published' }]
    : [];
}

/** An account or a term that the application has already stands for WordPress's. */
function naturalKey({ kind, table }: Pair, cells: Cell[]): string[] {
  const named = (names: string): string[] =>
    cells.filter(({ column, code }) => code && isAmong(column.name, names)).map(({ column }) => column.name);
  if (kind === 'user') return named('email emailaddress').slice(0, 1);
  if (kind !== 'term') return [];
  const [name] = [...named('slug handle'), ...named('name title label')];
  const taxonomy = cells.find(({ column, code }) => code && column === typeColumn(kind, table))?.column.name;
  return name ? [name, ...(taxonomy ? [taxonomy] : [])] : [];
}

function leftBehind(parts: Part[], { types, taxonomies }: Inventory): string[] {
  const has = (kind: string, type?: string): boolean =>
    parts.some((part) => part.kind === kind && (type === undefined || part.types.includes(type)));
  const isListed = (taxonomy: string): boolean =>
    parts.some(({ cells }) => cells.some(({ code }) => code?.includes(`term.taxonomy === '${taxonomy}'`)));
  const homeless = [
    ...types.filter(({ type }) => !has('post', type)).map(({ type, count }) => `the post type ${type} (${count})`),
    ...taxonomies
      .filter(({ taxonomy }) => !has('term', taxonomy) && !isListed(taxonomy))
      .map(({ taxonomy, count }) => `the taxonomy ${taxonomy} (${count})`),
    ...['user', 'comment'].filter((kind) => !has(kind)).map((kind) => `${kind}s`),
  ];
  const hidden = parts
    .filter(({ kind, guards }) => kind === 'post' && guards.length === 0)
    .flatMap(({ types }) => types);
  const closed = (['scheduled', 'private', 'protected'] as const).flatMap((status) => {
    const count = types.reduce((sum, row) => sum + (hidden.includes(row.type) ? (row.statuses[status] ?? 0) : 0), 0);
    return count > 0 ? `${count} ${status}` : [];
  });
  return [
    ...homeless.map((what) => `No table was found for ${what}.`),
    ...(closed.length > 0
      ? [`Posts that are stored as drafts are: ${closed.join(', ')}. post.status tells them apart.`]
      : []),
  ];
}
