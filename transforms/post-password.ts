import { createHash } from 'node:crypto';
import { encodeBase64, hashSync } from 'bcryptjs';

const COST = 10;
const MOST_REMEMBERED = 1000;
const remembered = new Map<string, string>();

/**
 * WordPress keeps a post's password in the clear. The salt comes from the site's address, not from chance, so that
 * every run writes the same row; and since sites give many posts one password, each is hashed once.
 */
export function hashPostPassword(password: string, home: string): string {
  const salt = `$2y$${COST}$${encodeBase64(createHash('sha256').update(home).digest(), 16)}`;
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  const hash = remembered.get(salt + password) ?? hashSync(password, salt);
  remembered.set(salt + password, hash);
  return hash;
}
