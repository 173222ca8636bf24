import { isHash } from '../../../model/password-hash.ts';
import type { SqlRow } from '../catalog.ts';

/** bcrypt, the PHC form of Argon2 and scrypt, and a salt with its key in hex. */
const MODERN_HASH =
  /^(?:(?:\$wp)?\$2[aby]\$\d\d\$[./A-Za-z0-9]{53}|\$(?:argon2|scrypt|pbkdf2)\S{40,}|[\da-f]{16,}[:.][\da-f]{64,})$/;

/** An ORM sets this whenever it saves the row. */
const TOUCHED = /^updated_?at$/i;

/** Of the columns that differ, the one with a password hash that a login or a new password replaced, and the others that count. */
export function withoutRehash(
  columns: string[],
  wanted: SqlRow,
  stored: SqlRow,
): { rehashed?: string; others: string[] } {
  const rehashed = columns.find((name) => isHash(String(wanted[name])) && MODERN_HASH.test(String(stored[name])));
  if (!rehashed) return { others: columns };
  return { rehashed, others: columns.filter((name) => name !== rehashed && !TOUCHED.test(name)) };
}
