export const HASH_KINDS = ['wp-bcrypt', 'bcrypt', 'phpass', 'md5', 'argon2', 'unknown', 'none'] as const;
export type HashKind = (typeof HASH_KINDS)[number];

// A cost past these would let one login attempt occupy a core for many seconds. WordPress uses 10 or 12, and 2^13 rounds.
const BCRYPT = String.raw`\$2[aby]\$(?:0[4-9]|1[0-6])\$[./A-Za-z0-9]{53}$`;
const PHPASS = /^\$[PH]\$[5-9A-I][./A-Za-z0-9]{30}$/;

const VERIFIABLE: [HashKind, RegExp][] = [
  ['wp-bcrypt', new RegExp(`^\\$wp${BCRYPT}`)],
  ['bcrypt', new RegExp(`^${BCRYPT}`)],
  ['phpass', PHPASS],
  ['md5', /^[0-9a-f]{32}$/],
];

/** A malformed hash, and one with an absurd cost, is `unknown`. */
export function hashKindOf(hash: string): HashKind {
  const other = hash === '' ? 'none' : hash.startsWith('$argon2') ? 'argon2' : 'unknown';
  return VERIFIABLE.find(([, pattern]) => pattern.test(hash))?.[0] ?? other;
}

export function isVerifiable(kind: HashKind): boolean {
  return VERIFIABLE.some(([verifiable]) => verifiable === kind);
}

/** Whether a value may be a password's hash, of any kind, and so must not be shown. */
export function isHash(text: string): boolean {
  return /^(?:\$\w+\$|[\da-f]{32}$)/.test(text);
}
