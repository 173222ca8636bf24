import type { Json } from '../support/json.ts';
import type { Meta, PostOutline, PostRow, TermRow } from './wordpress.ts';

export type MetaOwner = 'post' | 'user' | 'term' | 'comment';

/** Keeps the rows in which each of these columns has one of its values. */
export type RowFilter = Record<string, (string | number)[]>;

/** A row of any table, with its columns as they are stored. */
// biome-ignore lint/suspicious/noExplicitAny: only the user knows their table, and `unknown` would cost them a cast for each column
export type SourceRow = Record<string, any>;

/** How to copy a table out of a dump. */
export interface TableLayout {
  /** In the table's order, for dumps that name no columns. `#` marks a number, `?` allows NULL, and `=` gives a default. */
  columns: string;
  key: string[];
  /** Indexed after the rows are in. */
  lookup?: string;
}

/** Reads the site, whatever its source. Options and meta come unserialized. Ask for many records at once. */
export interface SourceReader {
  readonly isExport: boolean;
  option(name: string): Promise<Json | undefined>;
  options(names: string[]): Promise<Record<string, Json | undefined>>;
  /** The options whose names are `like` a pattern, in which `!` takes the meaning from a `%` or a `_`. No caches. */
  optionsLike(pattern: string): Promise<Meta>;
  networkOption(name: string): Promise<Json | undefined>;
  /** Rows of the posts table without their text, a page at a time: the given types only, or all but those. */
  postOutlines(operator: 'in' | 'not in', types: string[]): AsyncIterable<PostOutline[]>;
  posts(ids: number[]): Promise<Map<number, PostRow>>;
  /** The meta of many records, or only some keys of it, as a function from a record's id. Each call unserializes it anew. */
  meta(kind: MetaOwner, ids: number[], keys?: string[]): Promise<(id: number) => Meta>;
  /** The `term_taxonomy_id`s of each post, in the order that a plugin may have given them. */
  termsOfPosts(ids: number[]): Promise<Map<number, number[]>>;
  termsOfTaxonomy(taxonomy: string): Promise<TermRow[]>;
  /** The rows of a table, named without its prefix, in no order. None where the site lacks it. */
  rows<Row = SourceRow>(table: string, filter?: RowFilter): Promise<Row[]>;
  count(table: string, filter?: RowFilter): Promise<number>;
}
