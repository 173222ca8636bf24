import { createHmac, hash, timingSafeEqual } from 'node:crypto';
import bcrypt from 'bcrypt';
import { type HashKind, hashKindOf } from '../model/password-hash.ts';
import { phpass } from './phpass.ts';

// `wp-etl/passwords`. The native bcrypt works on Node's thread pool, so a check never holds up other requests.

const COST = 12;
const LONGEST_PASSWORD_BYTES = 4096;
/** bcrypt ignores what comes after. */
const BCRYPT_BYTES = 72;

/** Each gives the hash that a password would have, had it been hashed like the stored one. */
const HASHERS: Partial<Record<HashKind, (password: string, stored: string) => Promise<string>>> = {
  'wp-bcrypt': async (password, stored) => `$wp${await bcryptLike(preHash(password), stored.slice(3))}`,
  bcrypt: bcryptLike,
  phpass,
  md5: async (password) => hash('md5', password),
};

/**
 * Whether a password, as the user typed it, matches a hash from WordPress or from `hashPassword`.
 *
 * @example
 * if (await verifyPassword(typed, user.password)) {
 *   if (needsRehash(user.password)) user.password = await hashPassword(typed);
 * }
 */
export async function verifyPassword(typed: string, storedHash: string | null | undefined): Promise<boolean> {
  if (typeof typed !== 'string' || typeof storedHash !== 'string') return false;
  const kind = hashKindOf(storedHash);
  const hasher = HASHERS[kind];
  const password = trimmed(typed);
  if (!hasher || !isAcceptable(password)) return false;

  let matches = false;
  for (const candidate of spellingsOf(password, kind)) {
    const computed = await hasher(candidate, storedHash);
    matches = timingSafeEqual(Buffer.from(computed), Buffer.from(storedHash)) || matches;
  }
  return matches;
}

/** Whether a hash is weaker than those of `hashPassword`, and should be replaced at the next login. */
export function needsRehash(storedHash: string | null | undefined): boolean {
  const stored = storedHash ?? '';
  return !hashKindOf(stored).endsWith('bcrypt') || Number(/\$(\d\d)\$/.exec(stored)?.[1]) < COST;
}

/** Plain bcrypt, which PHP and most frameworks also verify. A password too long for that gets WordPress's `$wp` form. */
export async function hashPassword(typed: string): Promise<string> {
  const password = trimmed(typed);
  if (!isAcceptable(password))
    throw new RangeError(`A password must have between 1 and ${LONGEST_PASSWORD_BYTES} bytes.`);
  const isLong = Buffer.byteLength(password) > BCRYPT_BYTES;
  const hashed = await bcrypt.hash(isLong ? preHash(slashed(password)) : password, COST);
  return `${isLong ? '$wp' : ''}$2y${hashed.slice(3)}`;
}

/** WordPress's forms hash a password with its quotes escaped. Code that calls WordPress directly may not have. */
function spellingsOf(password: string, kind: HashKind): Set<string> {
  // Taken as it is, a typed `it\'s` would open the account whose password is `it's`.
  const looksEscaped = slashed(password.replace(/\\(["'\\])/g, '$1')) === password;
  return new Set(looksEscaped && kind !== 'bcrypt' ? [slashed(password)] : [slashed(password), password]);
}

function slashed(password: string): string {
  return password.replace(/["'\\]/g, '\\$&').replaceAll('\0', '\\0');
}

/** As PHP trims, which leaves a non-breaking space. */
function trimmed(typed: string): string {
  const isSpace = (at: number): boolean => ' \t\n\r\0\v'.includes(typed.charAt(at));
  let [start, end] = [0, typed.length];
  while (start < end && isSpace(start)) start++;
  while (end > start && isSpace(end - 1)) end--;
  return typed.slice(start, end);
}

function isAcceptable(password: string): boolean {
  return password !== '' && Buffer.byteLength(password) <= LONGEST_PASSWORD_BYTES;
}

function preHash(password: string): string {
  return createHmac('sha384', 'wp-sha384').update(password).digest('base64');
}

/** `$2a$`, `$2b$` and `$2y$` are one algorithm as PHP writes them, and the library knows it as `$2b$`. */
async function bcryptLike(password: string, stored: string): Promise<string> {
  return stored.slice(0, 3) + (await bcrypt.hash(password, `$2b${stored.slice(3, 29)}`)).slice(3);
}
