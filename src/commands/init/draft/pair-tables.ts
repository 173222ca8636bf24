import type { Column, Table } from '../../../load/database/catalog.ts';
import { keyOf } from '../../../load/database/rows/schema-mismatches.ts';
import type { Inventory } from '../../../model/inventory.ts';
import { isAmong, plainName, stem, wordsOf } from './names.ts';

export const DRAFTED_KINDS = ['user', 'term', 'media', 'post', 'comment', 'redirect'] as const;
export type DraftedKind = (typeof DRAFTED_KINDS)[number];

/** A table, and the records that go into it. */
export interface Pair {
  kind: DraftedKind;
  table: Table;
  /** The post types or the taxonomies. Empty for the other kinds. */
  types: string[];
}

/** What applications call the table for a kind of record, a post type or a taxonomy, the likeliest first. */
const TABLE_NAMES = new Map(
  Object.entries({
    user: ['user', 'author', 'member'],
    media: ['media', 'image', 'attachment', 'asset', 'upload'],
    comment: ['comment'],
    redirect: ['redirect', 'redirection'],
    post: ['post', 'blogpost', 'article', 'entry', 'story', 'news', 'blog'],
    category: ['category', 'topic', 'section'],
    post_tag: ['tag', 'posttag', 'keyword'],
  }),
);

const TYPE_COLUMNS = { post: 'type posttype kind contenttype', term: 'taxonomy type kind' };

/** Decides which table takes which records, by their names. */
export function pairTables({ types, taxonomies }: Inventory, tables: Table[]): Pair[] {
  const free = new Set(tables.filter((table) => keyOf({}, table) && !isLinkTable(table)));
  const pairs: Pair[] = [];
  const wanted: [DraftedKind, string?][] = [
    ...(['user', 'media', 'comment', 'redirect'] as const).map((kind): [DraftedKind] => [kind]),
    ...types.map(({ type }): [DraftedKind, string] => ['post', type]),
    ...taxonomies.map(({ taxonomy }): [DraftedKind, string] => ['term', taxonomy]),
  ];
  // A whole name beats the end of one, for which the start must be the application's prefix: `blog_post`.
  for (const prefix of ['', commonPrefix(tables), 'blog', 'cms']) {
    for (const [kind, type] of wanted) {
      if (pairs.some((pair) => pair.kind === kind && pair.types[0] === type)) continue;
      const table = tableNamed(TABLE_NAMES.get(type ?? kind) ?? [plainName(type ?? kind)], prefix, [...free]);
      if (table && free.delete(table)) pairs.push({ kind, table, types: type === undefined ? [] : [type] });
    }
  }

  const terms = tableNamed(['term'], '', [...free]);
  if (terms && typeColumn('term', terms)) pairs.push({ kind: 'term', table: terms, types: [] });
  // A type that visitors never saw, such as a form's entries, does not join the posts.
  const seen = types.filter(({ type, example }) => example || type === 'page').map(({ type }) => type);
  const shared = pairs.find(({ kind, types }) => kind === 'post' && types[0] === 'post');
  share(shared, seen, pairs);
  share(
    pairs.find(({ table }) => table === terms),
    taxonomies.map(({ taxonomy }) => taxonomy),
    pairs,
  );
  return DRAFTED_KINDS.flatMap((kind) =>
    pairs.filter((pair) => pair.kind === kind && (pair.types.length > 0 || kind !== 'term')),
  );
}

/** The column that tells post types or taxonomies apart in a table for several. */
export function typeColumn(kind: DraftedKind, table: Table): Column | undefined {
  if (kind !== 'post' && kind !== 'term') return undefined;
  return [...table.columns.values()].find(({ name, type }) => type === 'text' && isAmong(name, TYPE_COLUMNS[kind]));
}

/** What such a column calls a post type or a taxonomy. */
export function typeValue({ choices }: Column, type: string): string | undefined {
  const names = (TABLE_NAMES.get(type) ?? [plainName(type)]).map(stem);
  return choices ? choices.find((choice) => names.includes(stem(plainName(choice)))) : type;
}

/** Such as Prisma's `_CategoryToPost`: two foreign keys, and no text of its own. */
export function isLinkTable(table: Table): boolean {
  const columns = [...table.columns.values()];
  const own = columns.filter((column) => !looksLikeReference(column) && !table.primaryKey.includes(column.name));
  return (
    columns.filter(looksLikeReference).length >= 2 &&
    own.every(
      ({ name, type }) => (type !== 'text' && type !== 'json') || /^(?:at|by)$/.test(wordsOf(name).at(-1) ?? ''),
    )
  );
}

/** The pair that a column refers to: by its foreign key, or else by a name such as `post_id`. */
export function referredPair(column: Column, pairs: Pair[], own: Table): Pair | undefined {
  if (column.references) return pairs.find(({ table }) => table.name === column.references);
  if (!looksLikeReference(column)) return undefined;
  const noun = stem(wordsOf(column.name).slice(0, -1).join(''));
  return pairs.find(({ kind, table, types }) =>
    noun === 'parent'
      ? table === own
      : [plainName(table.name), ...(TABLE_NAMES.get(types[0] ?? kind) ?? [])].map(stem).includes(noun),
  );
}

function looksLikeReference({ name, references }: Column): boolean {
  const words = wordsOf(name);
  return references !== undefined || (words.length > 1 && words.at(-1) === 'id');
}

function share(pair: Pair | undefined, types: string[], pairs: Pair[]): void {
  const column = pair && typeColumn(pair.kind, pair.table);
  if (!pair || !column) return;
  const taken = pairs.filter(({ kind }) => kind === pair.kind).flatMap(({ types }) => types);
  pair.types.push(...types.filter((type) => !taken.includes(type) && typeValue(column, type) !== undefined));
}

function tableNamed(names: string[], prefix: string, tables: Table[]): Table | undefined {
  return names.flatMap((name) => tables.filter((table) => stem(plainName(table.name)) === stem(prefix + name)))[0];
}

/** The words that most tables start with, as under Drizzle's `pgTableCreator`. */
function commonPrefix(tables: Table[]): string {
  const starts = tables.flatMap(({ name }) => wordsOf(name).map((_, count, words) => words.slice(0, count).join('')));
  const isCommon = (start: string): boolean => starts.filter((other) => other === start).length > tables.length / 2;
  return starts.filter(isCommon).sort((one, other) => other.length - one.length)[0] ?? '';
}
