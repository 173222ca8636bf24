/**
 * A mapping held against the tables that `etl types` describes.
 *
 * TypeScript lets an arrow function return keys that its contextual type lacks, so `MappingOf` alone would pass a mistyped
 * column. `CheckedMapping` therefore takes what each function does return, and works out what it should have been.
 */
import type { ChildRows, Mapped, Mapping, Ref, Skip } from './mapping.ts';
import type { SourceRow } from './reader.ts';
import type { RecordKind, Records } from './records.ts';

/** Has a message spell a union out, where it would give the name of its alias. */
type Spelt<Type> = [Type] extends [infer Same] ? Same : never;

type Names<Of> = Spelt<keyof Of & string>;

/** A reference fits any column that could hold an id, since not every schema declares its foreign keys. */
type Value<Type> = Spelt<
  | Type
  | (Date extends Type ? never : string extends Type ? Ref : number extends Type ? Ref : never)
  | (null extends Type ? undefined : never)
>;

type Values<Columns> = { [Name in keyof Columns]: Value<Columns[Name]> };

interface Options<Columns> extends Pick<Mapped, 'renumber' | 'validate'> {
  key?: Names<Columns>;
  match?: Names<Columns> | Names<Columns>[];
  unique?: Names<Columns>[];
  optional?: Names<Columns>[];
}

/** What a function returns for one of these tables. It is the return type for a function outside the config. */
export type MappedTo<Tables, Table extends keyof Tables = keyof Tables> = {
  [Name in Table]: Options<Tables[Name]> & {
    table: Name;
    row: Values<Tables[Name]>;
    withdraw?: Partial<Tables[Name]>;
    children?: ChildRowsOf<Tables>[];
  };
}[Table];

type ChildRowsOf<Tables> = {
  [Name in keyof Tables]: Pick<ChildRows, 'validate'> & {
    table: Name;
    foreignKey: Names<Tables[Name]>;
    scope?: Partial<Tables[Name]>;
    rows: Partial<Values<Tables[Name]>>[];
  };
}[keyof Tables];

/** Lets any object by, so that the message for a mistake is `CheckedMapping`'s. */
type Suggested<Tables> = MappedTo<Tables> | Skip | object | null;

/** Gives the editor names to complete. */
export type MappingOf<Tables> = {
  [Kind in RecordKind]?: (record: Records[Kind]) => Suggested<Tables>;
} & Pick<Mapping, 'tables' | 'renameTerm' | 'files'> & {
    sourceTables?: Record<string, { map(row: SourceRow): Suggested<Tables> }['map']>;
  };

export type CheckedMapping<Tables, Given> = {
  [Key in keyof Given]: Key extends RecordKind
    ? CheckedFunction<Tables, Given[Key]>
    : Key extends 'sourceTables'
      ? { [Name in keyof Given[Key]]: CheckedFunction<Tables, Given[Key][Name]> }
      : Key extends keyof Mapping
        ? Given[Key]
        : `${Key & string} is no kind of record`;
};

type CheckedFunction<Tables, Given> = Given extends (record: infer Record) => infer Result
  ? (record: Record) => CheckedResult<Tables, Result>
  : Given;

/** Where a function returns objects of several shapes, TypeScript adds each one's keys to the others, as `undefined`. */
type GivenKeys<Given> = { [Key in keyof Given]-?: [Given[Key]] extends [undefined] ? never : Key }[keyof Given];

type At<Given, Key> = Key extends keyof Given ? NonNullable<Given[Key]> : unknown;
type Item<List> = List extends readonly (infer One)[] ? One : unknown;
type Flat<Of> = { [Key in keyof Of]: Of[Key] } & {};

/** Keeps messages short. */
type Used<Given, Options> = Pick<Options, keyof Options & keyof Given>;

/** The type of an unknown key is the message. */
type Only<Given, Wanted, Complaint extends string> = Flat<
  Wanted & { [Key in Exclude<GivenKeys<Given>, keyof Wanted>]?: `${Complaint} ${Key & string}` }
>;

type CheckedResult<Tables, Given> = Given extends null | Skip
  ? Given
  : Given extends { table: infer Name extends keyof Tables & string }
    ? Only<
        Given,
        { table: Name; row: CheckedRow<At<Given, 'row'>, Tables[Name], Name> } & Used<
          Given,
          Options<Tables[Name]> & {
            withdraw?: CheckedRow<At<Given, 'withdraw'>, Partial<Tables[Name]>, Name>;
            children?: CheckedChildren<Tables, Item<At<Given, 'children'>>>[];
          }
        >,
        'a mapping has no option'
      >
    : Unchecked<Given> extends true
      ? Given
      : { table: Names<Tables>; row: object };

/**
 * A function that is declared to return `Mapped`, as those of `defaultMapping` are, is checked only in a run. The bare
 * `object` is `Suggested`'s, which TypeScript tries before it has inferred anything.
 */
type Unchecked<Given> = string extends Given ? false : Mapped extends Given ? true : false;

type CheckedChildren<Tables, Given> = Given extends { table: infer Name extends keyof Tables & string }
  ? ChildRowsOf<Pick<Tables, Name>> extends Given
    ? Given
    : Only<
        Given,
        Pick<ChildRows, 'validate'> & {
          table: Name;
          foreignKey: Names<Tables[Name]>;
          scope?: CheckedRow<At<Given, 'scope'>, Partial<Tables[Name]>, Name>;
          rows: CheckedRow<Item<At<Given, 'rows'>>, FilledIn<Tables[Name], Given>, Name>[];
        },
        'children have no option'
      >
  : { table: Names<Tables>; foreignKey: string; scope?: object; rows: object[] };

/** A child row need not give the columns that tie it to its parent. */
type FilledIn<Columns, Children> = Optional<Columns, At<Children, 'foreignKey'> | keyof At<Children, 'scope'>>;
type Optional<Columns, Name> = Omit<Columns, Name & keyof Columns> & Partial<Pick<Columns, Name & keyof Columns>>;

/** A key that is there must have a value even where the column has a default, since undefined is stored as NULL. */
type Valued<Given> = { [Key in keyof Given]-?: Given extends Record<Key, unknown> ? Key : never }[keyof Given];

type CheckedRow<Given, Columns, Table extends string> = Given extends unknown
  ? Only<
      Given,
      Values<Omit<Columns, Valued<Given>> & Required<Pick<Columns, Valued<Given> & keyof Columns>>>,
      `${Table} has no column`
    >
  : never;
