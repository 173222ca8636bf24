import type { Kysely } from 'kysely';
import type { OpenConnection } from '../../../support/connections/open-connection.ts';
import { MOST_SUMMED } from '../../../support/connections/sqlite.ts';
import type { Catalog, Column, SqlRow, Table } from '../catalog.ts';
import type { SpecType } from '../schema/table-spec.ts';

/** The tables that a mapping names are not known until it runs. */
export type Db = Kysely<Record<string, SqlRow>>;

/** Whose fault an error is: the record's, a passing clash's, the connection's, or none of these. */
export type Fault = 'data' | 'clash' | 'connection' | 'other';

/** All that differs between the databases. */
export interface Dialect {
  name: 'sqlite' | 'postgres' | 'mysql';
  types: Record<SpecType, string>;
  /** The most values in one statement. */
  mostValues: number;
  /** The most rows in one insert, where small statements that repeat are the quicker. */
  mostRows?: number;
  quote(identifier: string): string;
  /** Counted from 1. */
  placeholder(position: number): string;
  faultOf(error: unknown): Fault;
  /** Refuses a server that is too old, and makes a connection strict, UTF-8 and UTC. */
  startSession(db: Db, options: SessionOptions): Promise<SessionFacts>;
  /** For finding a session on the server from another connection, by its `tag`. */
  sessions?: {
    isWorking(db: Db, tag: number): Promise<boolean>;
    /** Ends it, and with it its transaction and its lock. */
    terminate(db: Db, tag: number): Promise<void>;
  };
  readCatalog(db: Db): Promise<Catalog>;
  /** Whole numbers that no row has, and that the application will not be given. */
  nextIds(db: Db, table: Table, key: Column, count: number): Promise<number[]>;
  /** Sees to it that the application's next insert gets an id above those that were just written. */
  afterInsert?(db: Db, table: Table): Promise<void>;
  /** Brings the planner's statistics up to date, where it needs them to choose an index. */
  analyze?(db: Db, table: string, columns: string[]): Promise<unknown>;
}

export interface SessionOptions {
  /** A lock of this number marks the session. Its id would not do, since a restarted server gives that to another. */
  tag: number;
  /** The server ends a session that is silent for so long, since a dead one would keep its locks for hours. */
  idleSeconds: number;
  pooler: OpenConnection<Record<string, SqlRow>>['pooler'];
}

/** A value that changes whenever one of some columns does. */
export interface Digest {
  /** SQL, with a name for each item. */
  selection: string[];
  of(row: Record<string, string | Buffer | null>): string | Buffer;
  /** Where the database cannot hash, and so the values themselves are selected: SQL for the bytes that they take. */
  bytes?: string;
}

export interface SessionFacts {
  digest(columns: string[]): Digest;
  /** Takes the lock that one run holds on a database, until its connection ends. False if another has it. */
  lock(): Promise<boolean>;
  /** The largest statement that the server takes. */
  mostBytes: number;
  /** Equal for two connections to one database, whatever name each gave the host. */
  identity?: string;
  /** The schema that new tables go to. */
  schema?: string;
  /** Frees the lock and undoes the settings, since the connection may go back to the user's pool. */
  end(): Promise<unknown>;
}

/** Node's codes for a line that is down, or not yet up again. */
export const NETWORK_FAULT = /^(?:ECONN|EPIPE|ETIMEDOUT|EHOST|ENET|ENOTFOUND|EAI_AGAIN|EADDRNOTAVAIL)/;

export function digestIn(expression: string): Digest {
  return { selection: [`${expression} as digest`], of: ({ digest }) => digest ?? '' };
}

export function bytesIn(columns: string[]): string {
  return columns
    .slice(0, MOST_SUMMED)
    .map((column) => `ifnull(octet_length(${column}), 0)`)
    .join(' + ');
}

export function doubleQuoted(identifier: string): string {
  return `"${identifier.replaceAll('"', '""')}"`;
}

export function countFrom(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, position) => first + position);
}
