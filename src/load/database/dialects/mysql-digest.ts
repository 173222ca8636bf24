import { hash } from 'node:crypto';
import { sql } from 'kysely';
import { bytesIn, type Db, type Digest, digestIn } from './dialect.ts';

/** A function that is not there, an unknown name taken for one that the account may not run, and an argument refused. */
const NO_SUCH_FUNCTION = [1305, 1370, 1123];

/** MySQL 9.6 and later have md5() only in a component, which is off by default and takes nothing but text. */
export async function lacksMd5(db: Db): Promise<boolean> {
  try {
    await sql`select md5(1)`.execute(db);
    return false;
  } catch (error) {
    if (NO_SUCH_FUNCTION.includes(Object(error).errno)) return true;
    throw error;
  }
}

/** Column by column, since they may differ in charset. */
export function digestOnServer(columns: string[]): Digest {
  return digestIn(`md5(concat_ws(',', ${columns.map((column) => `coalesce(md5(${column}), '')`)}))`);
}

/** The same value from the same bytes, so that a ledger outlasts an upgrade of its server. The rows have to be fetched. */
export function digestHere(columns: string[]): Digest {
  const md5 = (bytes: string | Buffer | null | undefined): string => (bytes ? hash('md5', bytes) : '');
  return {
    selection: columns.map((column, at) => `cast(${column} as binary) as part${at}`),
    of: (row) => hash('md5', columns.map((_, at) => md5(row[`part${at}`])).join()),
    bytes: bytesIn(columns),
  };
}
