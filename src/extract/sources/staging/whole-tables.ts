import type { Database } from 'better-sqlite3';
import type { ColumnKind, TableDefinition } from '../../../model/source-table.ts';
import type { WholeCopy } from '../../reader/connection.ts';

type Value = string | Buffer | null;

export const WHOLE_PREFIX = 'etl_whole_';

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** Copies of a dump's tables with all of their columns. Their values get the types that MySQL's driver would give. */
export class WholeTables {
  readonly copies = new Map<string, WholeCopy>();

  constructor(private readonly db: Database) {}

  create(name: string, definition: TableDefinition): void {
    const copy = this.copies.get(name)?.copy ?? WHOLE_PREFIX + this.copies.size;
    // Without a type, a column keeps each value as it is given.
    this.db.exec(
      `DROP TABLE IF EXISTS ${copy}; CREATE TABLE ${copy} (${definition.columns.map(({ name }) => quoted(name))})`,
    );
    this.copies.set(name, { ...definition, copy });
  }

  /** Stores rows with the given columns. `isBinary` says which of those it needs as bytes. */
  inserter(name: string, given: string[]): { insert(values: Value[]): void; isBinary: boolean[] } | undefined {
    const table = this.copies.get(name);
    if (!table) return undefined;
    const kinds = given.map((one) => table.columns.find(({ name }) => name.toLowerCase() === one.toLowerCase())?.kind);
    const statement = this.db.prepare(
      `INSERT INTO ${table.copy} (${given.map(quoted)}) VALUES (${given.map(() => '?')})`,
    );
    return {
      insert: (values) => void statement.run(values.map((value, at) => typed(value, kinds[at]))),
      isBinary: kinds.map((kind) => kind === 'bytes' || kind === 'bit'),
    };
  }

  /** The columns that may hold text, ready to stand in SQL. */
  textColumns(): [table: string, column: string][] {
    return [...this.copies.values()].flatMap(({ copy, columns }) =>
      columns.filter(({ kind }) => kind !== 'bytes').map(({ name }): [string, string] => [copy, quoted(name)]),
    );
  }

  finish(): void {
    for (const { copy, columns, primaryKey, uniqueKeys } of this.copies.values()) {
      const keys = [primaryKey, ...uniqueKeys].filter(
        (key) => key.length > 0 && key.every((part) => columns.some(({ name }) => name === part)),
      );
      for (const [at, key] of keys.entries())
        this.db.exec(`CREATE INDEX ${copy}_key_${at} ON ${copy} (${key.map(quoted)})`);
    }
  }
}

function typed(value: Value, kind: ColumnKind | undefined): Value | number {
  if (value === null) return null;
  if (kind === 'bytes') return Buffer.from(value);
  if (kind === 'bit')
    return typeof value === 'string' ? Number(value) : value.reduce((sum, byte) => sum * 256 + byte, 0);
  const number = value === '' ? Number.NaN : Number(value);
  return (kind === 'integer' && Number.isSafeInteger(number)) || (kind === 'float' && Number.isFinite(number))
    ? number
    : value;
}
