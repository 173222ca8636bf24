import { sql } from 'kysely';
import { BadDataError } from '../../../support/errors.ts';
import type { Catalog, SqlRow } from '../catalog.ts';
import { countFrom } from '../dialects/dialect.ts';
import type { Link, Session } from '../session.ts';
import { deleteRows, type Filter, insertRows, selectRows } from '../statements.ts';
import { findRows, type Keyed, type Lookup, lookupKey, type RowStore, rowsIn } from './row-store.ts';

type Claim = { id: string; value: string | null };

/**
 * The tables of a dry run. It reads the real ones, and of what would be written it keeps only the keys, in a scratch
 * database. That is enough to find the same matches and the same clashes as a real run.
 */
export class DryRows {
  /** The lookups that each table's rows must be found by: its unique keys, and whatever was asked for so far. */
  private readonly lookups = new Map<string, Map<string, Lookup>>();
  /** The highest id that the run has given or kept in each table. */
  private readonly lastIds = new Map<string, number>();

  constructor(
    private readonly real: Session,
    /** The tables as they are. */
    private readonly catalog: Catalog,
  ) {}

  static async prepare({ db }: Link): Promise<void> {
    await sql`create table claims (lookup text, id text, value text, primary key (lookup, id))`.execute(db);
    await sql`create index claims_by_value on claims (lookup, value)`.execute(db);
  }

  in(scratch: Link): RowStore {
    const write = (place: Keyed, rows: SqlRow[]): Promise<void> => this.claim(scratch, place, rows);
    return {
      find: (place, lookup, wanted) => this.find(scratch, place, lookup, wanted),
      nextIds: (place, count) => this.nextIds(place, count),
      select: async (table, ...rest) =>
        this.catalog.has(table) ? this.real.run((link) => rowsIn(link, this.catalog).select(table, ...rest)) : [],
      fingerprints: (layout, ids) => this.real.run((link) => rowsIn(link, this.catalog).fingerprints(layout, ids)),
      insert: write,
      update: write,
      insertChildren: async () => {},
      delete: (table, filter) => this.release(scratch, table, filter),
      clear: async () => {},
    };
  }

  private exists(table: string, columns: string[]): boolean {
    return columns.every((column) => this.catalog.get(table)?.columns.has(column));
  }

  /** A row that would be removed holds its unique values no longer. */
  private async release(scratch: Link, name: string, { column, values, scope }: Filter): Promise<void> {
    const table = this.catalog.get(name);
    const key = table?.columns.get(column);
    if (!table || !key || scope) return;
    const nulls = Object.fromEntries(table.uniqueKeys.flat().map((name) => [name, null]));
    await this.claim(
      scratch,
      { table, key },
      values.map((id) => ({ ...nulls, [column]: id })),
    );
  }

  private async nextIds({ table, key }: Keyed, count: number): Promise<number[]> {
    const highest = sql<{ id: unknown }>`select max(${sql.id(key.name)}) as id from ${sql.table(table.name)}`;
    const stored = this.exists(table.name, [key.name])
      ? (await this.real.run(({ db }) => highest.execute(db))).rows[0]?.id
      : 0;
    return countFrom(Math.max(Number(stored ?? 0), this.lastIds.get(table.name) ?? 0) + 1, count);
  }

  private async find(scratch: Link, place: Keyed, lookup: Lookup, wanted: SqlRow[]): Promise<(string | undefined)[]> {
    const scope = { lookup: nameOf(place, lookup) };
    this.lookupsOf(place).set(scope.lookup, lookup);
    const claims = (column: string, values: (string | undefined)[]): Promise<Claim[]> =>
      selectRows<Claim>(scratch, 'claims', ['id', 'value'], {
        column,
        values: values.flatMap((value) => value ?? []),
        scope,
      });

    const keys = wanted.map((row) => lookupKey(row, lookup, place.table));
    const claimed = new Map((await claims('value', keys)).map(({ id, value }) => [value, id]));
    const stored = this.exists(place.table.name, lookup.columns)
      ? await this.real.run((link) => findRows(link, place, lookup, wanted))
      : [];
    const rewritten = new Set((await claims('id', stored)).map(({ id }) => id));
    return keys.map((key, at) => claimed.get(key ?? '') ?? (rewritten.has(stored[at] ?? '') ? undefined : stored[at]));
  }

  private async claim(scratch: Link, place: Keyed, rows: SqlRow[]): Promise<void> {
    const { table, key } = place;
    const ids = rows.map((row) => Number(row[key.name]) || 0);
    this.lastIds.set(table.name, Math.max(this.lastIds.get(table.name) ?? 0, ...ids));
    for (const [name, lookup] of this.lookupsOf(place)) {
      if (!lookup.columns.every((column) => Object.hasOwn(rows[0] ?? {}, column))) continue;
      const claims = rows.map((row) => ({
        lookup: name,
        id: String(row[key.name]),
        value: lookupKey(row, lookup, table) ?? null,
      }));

      if (!lookup.anyCase && table.uniqueKeys.some((columns) => columns.join() === lookup.columns.join())) {
        const holders = await this.find(scratch, place, lookup, rows);
        const firsts = new Map(claims.toReversed().map(({ id, value }) => [value, id]));
        const clash = claims.find(({ id, value }, at) => value !== null && (holders[at] ?? firsts.get(value)) !== id);
        if (clash) {
          const value = clash.value?.replaceAll('\0', ', ').slice(0, 200);
          throw new BadDataError(
            `${table.name} (${lookup.columns.join(', ')}) is unique, and another row has ${value}`,
          );
        }
      }
      await deleteRows(scratch, 'claims', {
        column: 'id',
        values: claims.map(({ id }) => id),
        scope: { lookup: name },
      });
      await insertRows(scratch, 'claims', claims);
    }
  }

  private lookupsOf(place: Keyed): Map<string, Lookup> {
    const unique = place.table.uniqueKeys.map((columns): [string, Lookup] => [nameOf(place, { columns }), { columns }]);
    const lookups = this.lookups.get(place.table.name) ?? new Map(unique);
    this.lookups.set(place.table.name, lookups);
    return lookups;
  }
}

function nameOf({ table }: Keyed, { columns, anyCase = false }: Lookup): string {
  return `${table.name} ${columns} ${anyCase}`;
}
