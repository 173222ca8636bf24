import type { AcceptEntry } from '../model/accept.ts';

/** The entry that accepts a finding, as it is written in the config. The empty reason is refused until it is filled in. */
export function acceptLine({ cause, subject, name, detail, reason = '' }: Partial<AcceptEntry>): string {
  const pairs = Object.entries({ cause, subject, name, detail, reason });
  return `{ ${pairs.flatMap(([key, value]) => (value === undefined ? [] : `${key}: ${quoted(value)}`)).join(', ')} },`;
}

function quoted(text: string): string {
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
  return `'${escaped}'`;
}
