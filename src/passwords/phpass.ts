import { hash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';

const ALPHABET = './0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
/** About a millisecond's work. */
const ROUNDS_AT_A_TIME = 256;

/** The hash that this password has with the rounds and the salt of `stored`. */
export async function phpass(password: string, stored: string): Promise<string> {
  const rounds = 2 ** ALPHABET.indexOf(stored.charAt(3));
  const input = Buffer.concat([hash('md5', stored.slice(4, 12) + password, 'buffer'), Buffer.from(password)]);
  for (let round = 1; round <= rounds; round++) {
    hash('md5', input, 'buffer').copy(input);
    if (round % ROUNDS_AT_A_TIME === 0) await setImmediate();
  }
  // Six bits a character, the low ones first.
  const digest = input.readBigUInt64LE(0) | (input.readBigUInt64LE(8) << 64n);
  const characters = Array.from(
    { length: 22 },
    (_, position) => ALPHABET[Number((digest >> BigInt(6 * position)) & 63n)],
  );
  return stored.slice(0, 12) + characters.join('');
}
