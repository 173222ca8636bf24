/** Foreign keys, and the tables that link a post to its terms. */
import type { Column, Table } from '../../../load/database/catalog.ts';
import { literal } from '../../types/source-text.ts';
import { writableColumns } from '../../types/types-text.ts';
import type { Cell, Children, Context, Rule } from './draft.ts';
import { wordsOf } from './names.ts';
import { isLinkTable, type Pair, referredPair } from './pair-tables.ts';
import { timestampRule } from './value-columns.ts';

/** By the kind of record and the kind that it refers to: words of which the column's name has one, and the id. */
const REFERENCES: Record<string, [words: RegExp, id: string]> = {
  'post user': [/author|user|owner|creat|writer/, 'post.authorId'],
  'post post': [/parent/, 'post.parentId'],
  'post media': [/image|cover|featured|thumbnail|media|hero/, 'post.featuredMediaId'],
  'term term': [/parent/, 'term.parentId'],
  'media user': [/author|user|owner|creat|upload/, 'media.authorId'],
  'comment user': [/author|user|owner|creat/, 'comment.userId'],
  'comment comment': [/parent|reply/, 'comment.parentId'],
};

export const referenceRule: Rule = (column, { pair, pairs }) => {
  const other = referredPair(column, pairs, pair.table);
  if (!other) return undefined;
  const kinds = `${pair.kind} ${other.kind}`;
  if (kinds === 'comment post') return postOfComment(column, other, pair.table, pairs);
  const [words, id] = kinds === 'post term' ? [/./, firstTerm(other)] : (REFERENCES[kinds] ?? []);
  // A foreign key may also lead to another column than the id.
  if (!words?.test(column.name.toLowerCase()) || /^(?:email|slug)$/.test(wordsOf(column.name).at(-1) ?? ''))
    return undefined;

  const ref = (to: string): string => `ref(${literal(other.kind)}, ${to})`;
  if (column.isNullable) return { code: ref(`${id}`) };
  if (kinds === 'comment user') {
    const todo = `${column.name} is required, so the comments of visitors without an account are left behind.`;
    return { code: ref(`${id}`), guard: { when: `${id} === null`, reason: 'by a guest', todo } };
  }
  return {
    code: ref(`${id} ?? 0`),
    note: `A ${pair.kind} without one is rejected, unless a ${other.kind}'s id in WordPress replaces the 0.`,
  };
};

function postOfComment(column: Column, posts: Pair, table: Table, pairs: Pair[]): Omit<Cell, 'column'> {
  const homes = writableColumns(table).flatMap((one) => referredPair(one, pairs, table) ?? []);
  const types = homes.flatMap((home) => (home.kind === 'post' ? home.types : []));
  const code = "ref('post', comment.postId)";
  const isOnlyHome = types.length === posts.types.length || !column.isNullable;
  return {
    code: isOnlyHome ? code : `${isOneOf('comment.postType', posts.types)} ? ${code} : null`,
    guard: {
      when: isOneOf('comment.postType', isOnlyHome ? posts.types : types, false),
      reason: 'on a type of post that takes no comments',
    },
  };
}

function firstTerm({ types }: Pair): string {
  const first = `post.terms.find((term) => ${isOneOf('term.taxonomy', types)})?.id`;
  return types.includes('category') ? `post.primaryCategoryId ?? ${first}` : first;
}

export function isOneOf(code: string, values: string[], is = true): string {
  return values.length === 1
    ? `${code} ${is ? '===' : '!=='} ${literal(values[0])}`
    : `${is ? '' : '!'}${literal(values)}.includes(${code})`;
}

/** Prisma's `A` and `B` are told apart as any others are, by their foreign keys. */
export function termLinks(context: Context): Children[] {
  const { pair, pairs, tables } = context;
  if (pair.kind !== 'post') return [];
  return tables.filter(isLinkTable).flatMap((table) => {
    const ends = writableColumns(table).map((column) => ({ column, to: referredPair(column, pairs, table) }));
    const [own, term] = [ends.find(({ to }) => to === pair), ends.find(({ to }) => to?.kind === 'term')];
    if (!own || !term?.to) return [];
    const cellOf = (column: Column): Cell => ({
      column,
      ...(column === term.column ? { code: "ref('term', term.id)" } : timestampRule(column, context)),
    });
    return {
      table,
      foreignKey: own.column.name,
      rows: { each: `post.terms.filter((term) => ${isOneOf('term.taxonomy', term.to.types)})`, item: 'term' },
      cells: ends.filter((end) => end !== own).map(({ column }) => cellOf(column)),
    };
  });
}
