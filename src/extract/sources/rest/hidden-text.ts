import { decodeHTML } from 'entities';

/** Fewer may differ by chance, as in a list of random posts. */
const LEAST_WORDS_SHOWN_TO_ONE = 2;
/** Rendering drops some stored words for everyone, such as those of an address that becomes a player. */
const MOST_DROPPED = { words: 4, share: 0.2 };

const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{M}]{2,}|\p{N}{3,}/gu;

function wordsIn(text: string): Set<string> {
  return new Set(decodeHTML(text).toLowerCase().match(WORD));
}

/** Without markup, shortcodes' tags and addresses. */
export function proseOf(html: string): string {
  return html.replace(/<!--(?:(?!<!--).)*?-->|<[^<>]*>/gs, ' ').replace(/\[[^[\]]*\]|https?:\/\/\S+/g, ' ');
}

/** Whether the site kept text of a post from a visitor. Some paywalls let an administrator through, and some do not. */
export function isHiddenIn(forVisitors: string, stored: string, forAdmins: string): boolean {
  const seen = wordsIn(forVisitors);
  const ofAdmins = wordsIn(proseOf(forAdmins));
  // A builder's page has its text in meta.
  const own = stored.trim() ? wordsIn(proseOf(stored)) : ofAdmins;
  const missing = [...own].filter((word) => !seen.has(word));
  return (
    missing.filter((word) => ofAdmins.has(word)).length >= Math.min(LEAST_WORDS_SHOWN_TO_ONE, own.size || 1) ||
    (missing.length > Math.min(MOST_DROPPED.words, own.size - 1) && missing.length > own.size * MOST_DROPPED.share)
  );
}
