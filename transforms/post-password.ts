import { createHash } from 'node:crypto';
import type * as Bcrypt from 'bcrypt';
import { onFirstUse } from '../src/support/on-first-use.ts';

const bcrypt = onFirstUse<typeof Bcrypt>('bcrypt');
const COST = 10;
const MOST_REMEMBERED = 1000;
const remembered = new Map<string, string>();

/**
 * WordPress keeps a post's password in the clear. The salt comes from the site's address, not from chance, so that
 * every run writes the same row; and since sites give many posts one password, each is hashed once.
 */
export function hashPostPassword(password: string, home: string): string {
  const salt = `$2b$${COST}$${createHash('sha256').update(home).digest('hex').slice(0, 22)}`;
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  const hash = remembered.get(salt + password) ?? bcrypt().hashSync(password, salt).replace('$2b$', '$2y$');
  remembered.set(salt + password, hash);
  return hash;
}
