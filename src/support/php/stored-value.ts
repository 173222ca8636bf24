import { unserialize } from 'php-serialize';
import { type Json, mapStrings } from '../json.ts';
import { DEEPEST_VALUE, PhpRecovery } from './recovery.ts';

const SERIALIZED = /^(?:N;$|[bid]:[^;]{1,40};$|[sE]:\d+:"|a:\d+:\{|[OC]:\d+:")/;
const MOST_LAYERS = 5;

type ValueFault = 'unreadable-meta' | 'repaired-meta' | 'nul-character';

/** A stored value as PHP would read it. One that is damaged beyond repair stays the string that it is. */
export function readStoredValue(stored: string, report: (fault: ValueFault) => void = () => {}): Json {
  let value: Json = stored;
  // Plugins often serialize a value that WordPress then serializes again.
  for (let layer = 0; layer < MOST_LAYERS && typeof value === 'string' && SERIALIZED.test(value.trim()); layer++) {
    const serialized: string = value.trim();
    const inner: Json | undefined = readSound(serialized) ?? recover(serialized, report);
    if (inner === undefined) {
      report('unreadable-meta');
      break;
    }
    value = inner;
  }
  if (!stored.includes('\0')) return value;
  return mapStrings(value, (text) => {
    if (text.includes('\0')) report('nul-character');
    return text.replaceAll('\0', '');
  });
}

/** Undefined for what the library refuses, and for what it would get wrong without a word. */
function readSound(serialized: string): Json | undefined {
  if (/__proto__|[;{}][OC]:\d+:"|^[OC]:/.test(serialized) || !/[;}]$/.test(serialized)) return undefined;
  try {
    return toJson(unserialize(serialized), 0);
  } catch {
    return undefined;
  }
}

function toJson(value: unknown, depth: number): Json {
  if (depth > DEEPEST_VALUE) throw new RangeError('too deep');
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value;
  if (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  if (Array.isArray(value)) return value.map((item) => toJson(item, depth + 1));
  if (typeof value !== 'object' || Object.keys(value).some((key) => /^\d+$/.test(key)))
    throw new RangeError('a number or its order is lost');
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, toJson(field, depth + 1)]));
}

function recover(serialized: string, report: (fault: ValueFault) => void): Json | undefined {
  for (const trustsLengths of [true, false]) {
    try {
      const recovery = new PhpRecovery(serialized, trustsLengths);
      const value = recovery.read();
      if (recovery.repaired) report('repaired-meta');
      return value;
    } catch {
      // The next try, or the caller, deals with it.
    }
  }
  return undefined;
}
