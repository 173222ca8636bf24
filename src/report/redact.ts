const HIDDEN = '[hidden]';
const LONGEST_SECRET = 2000;
const HASH = /\$(?:[PH]|(?:wp\$)?2[abxy]|argon2(?:id?|d))\$[\w./+=,$]{16,}/g;
const LOGIN_IN_URL = /(:\\?\/\\?\/)[^\s/\\"'<>]{1,300}@/g;
const SECRET_NAME =
  '(?:pass(?:word|wd|phrase)|(?<![a-z])(?:pass|pwd|key)|secret|token|signature|(?:api|access|private)key)';
/** As an attribute, as a member of JSON, and as JSON inside an attribute. */
const QUOTED_SECRET = new RegExp(
  String.raw`(${SECRET_NAME}(?:"|&quot;)?\s?[=:]\s?("|'|&quot;))(?:\\.|(?!\2)[^\\]){1,${LONGEST_SECRET}}\2`,
  'gi',
);
const BARE_SECRET = new RegExp(String.raw`(${SECRET_NAME}=)[^\s"'&<>\]]+`, 'gi');

/** Hides what looks like a password hash, a login in a URL, or the value of a setting named like a secret. */
export function redact(text: string): string {
  return text
    .replace(HASH, HIDDEN)
    .replace(LOGIN_IN_URL, `$1${HIDDEN}@`)
    .replace(BARE_SECRET, `$1${HIDDEN}`)
    .replace(QUOTED_SECRET, `$1${HIDDEN}$2`);
}

/** Enough of a text to present that many characters. A secret may start before the cut and end after it. */
export function startOf(text: string, longest: number): string {
  return text.slice(0, longest + LONGEST_SECRET);
}

/** The start of a text, fit for the report. */
export function presentable(text: string, longest = 300): string {
  const start = startOf(text, longest);
  const safe = redact(start);
  // Hiding shortens the text, which must not bring a secret that was cut in two into view.
  const unsure = start.length < longest + LONGEST_SECRET ? 0 : LONGEST_SECRET;
  const end = Math.max(0, Math.min(longest, safe.length - unsure));
  return detached(end < safe.length ? `${safe.slice(0, end)}…` : safe);
}

/** V8 keeps a whole post in memory for as long as a slice of it lives. The copy also mends a character cut in two. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}
