import { asText, type Json } from '../../../src/plugin-kit.ts';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Undefined for what is no number, or one so large that it would lose digits. */
export function toNumber(stored: Json): number | undefined {
  const written = asText(stored).trim();
  return DECIMAL.test(written) && Math.abs(Number(written)) <= Number.MAX_SAFE_INTEGER ? Number(written) : undefined;
}
