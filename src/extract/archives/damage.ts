import { codeOf } from '../../support/errors.ts';

/** The bytes are not what the format says. */
export class Damage extends Error {}

/** The bytes end too early. */
export class Cut extends Damage {}

/** Ours, or zlib's. */
export function isDamage(error: unknown): boolean {
  return error instanceof Damage || /^Z_|^ERR_BUFFER_TOO_LARGE/.test(codeOf(error));
}
