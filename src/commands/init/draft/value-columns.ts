/** The columns that take a record's own values. */
import type { Column } from '../../../load/database/catalog.ts';
import { literal } from '../../types/source-text.ts';
import { isRequired, takesFlag } from '../../types/types-text.ts';
import type { Cell, Context, Rule } from './draft.ts';
import { FIELDS, type Field, isTimestamp, PUBLISHED_AT, withId } from './fields.ts';
import { isAmong, plainName, stem } from './names.ts';
import { typeColumn, typeValue } from './pair-tables.ts';

export const fieldRule: Rule = (column, context) => {
  const { kind } = context.pair;
  const field = FIELDS[kind].find(({ names }) => isAmong(column.name, names));
  // Many applications show whatever has this date.
  if (field?.names === PUBLISHED_AT && column.isNullable) {
    const cell = fitted(field, column, context);
    return cell && { ...cell, whenOpen: cell.code, code: `post.status === 'published' ? ${cell.code} : null` };
  }
  return field && fitted(field, column, context);
};

/** The field's code as this column takes it, unless their types differ. */
export function fitted(field: Field, column: Column, context: Context): Omit<Cell, 'column'> | undefined {
  const { type, isNullable, choices } = column;
  const { code, otherwise, note } = field;
  if (column.references || (choices && code !== 'redirect.matchType')) return undefined;
  if (field.type === 'time' && type === 'integer') return { code: `unixTime(${code})${isNullable ? '' : ' ?? 0'}` };
  if (field.type === 'time' && type === 'date')
    return { code: `${code}?.slice(0, 10)${isNullable ? '' : " ?? '1970-01-01'"}` };
  const fits = {
    text: type === 'text',
    time: type === 'time' || type === 'text',
    number: type === 'integer',
    flag: takesFlag(column, context.dialect),
    json: type === 'json',
  }[field.type];
  if (!fits) return undefined;
  if (isNullable || otherwise === undefined) return { code, note };
  return typeof otherwise === 'string'
    ? { code: `${code} ?? ${otherwise}`, note }
    : { code, note, guard: { when: `${code} === null`, reason: otherwise.skip } };
}

export const typeRule: Rule = (column, { pair: { kind, table, types } }) => {
  if (column !== typeColumn(kind, table)) return undefined;
  const own = kind === 'post' ? 'post.type' : 'term.taxonomy';
  if (!column.choices) return { code: own, todo: `Check that your application knows ${types.join(', ')}.` };
  const values = types.map((type) => typeValue(column, type));
  if (values.includes(undefined)) return undefined;
  const tests = types.slice(1).map((type, at) => `${own} === ${literal(type)} ? ${literal(values[at + 1])} : `);
  return { code: tests.join('') + literal(values[0]) };
};

/** Such as `tags text[]`. */
export const termNamesRule: Rule = (column, { pair, inventory }) => {
  const name = stem(plainName(column.name));
  const found = inventory.taxonomies.find(({ taxonomy }) => stem(plainName(taxonomy.replace(/^post_/, ''))) === name);
  if (pair.kind !== 'post' || !found) return undefined;
  const test = `(term) => term.taxonomy === ${literal(found.taxonomy)}`;
  if (column.type === 'json' || /^(?:text|char|citext).*\[\]$/.test(column.declared))
    return { code: `post.terms.filter(${test}).map((term) => term.name)` };
  const isOneName = column.type === 'text' && !column.choices && !column.references && !/s$/i.test(column.name);
  return isOneName ? { code: `post.terms.find(${test})?.name${column.isNullable ? '' : " ?? ''"}` } : undefined;
};

/** Only suggested, since nothing says that visitors saw the field, or what its values are like. */
export const customFieldRule: Rule = ({ name }, { pair, inventory }) => {
  const found = inventory.custom_fields.find(
    ({ type, key }) => pair.kind === 'post' && pair.types.includes(type) && plainName(key) === plainName(name),
  );
  return found && { todo: `Perhaps post.customFields[${literal(found.key)}].` };
};

/** A key that is too short for a UUID, as one made for a cuid may be. */
export const keyRule: Rule = (column, { pair: { kind, table } }) =>
  kind !== 'redirect' && table.primaryKey.join() === column.name && column.type === 'text' && isRequired(column, table)
    ? { code: withId(kind, `wp-${kind}-`) }
    : undefined;

/** Prisma's `@updatedAt` has no default in the database. */
export const timestampRule: Rule = ({ name, type, isNullable, hasDefault }) => {
  if (isNullable || hasDefault || !isTimestamp(plainName(name))) return undefined;
  if (type === 'integer') return { code: '0', note: 'WordPress has no such time.' };
  return type === 'time' || type === 'text' ? { code: 'NOW' } : undefined;
};
