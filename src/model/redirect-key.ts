import { addressKey } from './address.ts';
import type { Redirect } from './records.ts';

/** Identifies a redirect: two with the same key answer the same requests. */
export function redirectKey({ matchType, oldUrl }: Pick<Redirect, 'matchType' | 'oldUrl'>): string {
  return matchType === 'exact' ? addressKey(oldUrl) : `${matchType} ${oldUrl}`;
}
