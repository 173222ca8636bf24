import type { Meta, UserRow } from '../../src/model/wordpress.ts';
import { asText } from '../../src/support/json.ts';
import { snakeCase } from '../../src/support/snake-case.ts';

/** A membership or a subscription that has run out still lets its account log in, so those are not among these. */
const STATE_KEY = /(?:^|_)(?:account|user|approv(?:e|al)|activation|registration)_?stat(?:us|e)$/;
const BLOCKED_STATE =
  /^(?:rejected|denied|declined|pending|awaiting\w*|inactive|deactivated|disabled|suspended|banned|blocked|locked|un(?:approved|confirmed|verified))$/i;
const FLAG_KEY =
  /(?:^|_)(?:(?:user|account|login)_(?:is_)?(disabled|locked|banned|blocked|suspended|deactivated)|(disable)_user(?:_login)?)$|^(?:is_)?(disabled|banned|suspended)$/;

export function mayBlock(key: string): boolean {
  return STATE_KEY.test(snakeCase(key)) || FLAG_KEY.test(snakeCase(key));
}

/** Why WordPress, or a plugin without a module, did not let an account log in. */
export function blockedAs(row: UserRow, meta: Meta, keys: string[]): string | undefined {
  const status = Number(row.user_status);
  if (Number(row.spam) || status === 1) return 'spam';
  if (Number(row.deleted)) return 'deleted';
  if (status === 2) return 'never activated';
  for (const key of keys) {
    const value = asText(meta.get(key)?.[0]);
    const flag = FLAG_KEY.exec(snakeCase(key))?.slice(1).find(Boolean);
    if (flag ? /^(?:1|yes|true|on)$/i.test(value) : BLOCKED_STATE.test(value))
      return flag?.replace(/e$/, 'ed') ?? value.toLowerCase();
  }
  return undefined;
}
