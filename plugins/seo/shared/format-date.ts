/** PHP's `date()` for the letters that a day is written with. `time` starts with `YYYY-MM-DD`. */
export function formatDate(time: string, format: string, locale: string): string {
  const date = new Date(`${time.slice(0, 10)}T00:00:00Z`);
  if (Number.isNaN(date.getTime())) return '';
  const language = /^[a-z]{2,3}(?![a-z])/.exec(locale)?.[0] ?? 'en';
  const named = (options: Intl.DateTimeFormatOptions) => (): string =>
    date.toLocaleDateString(language, { ...options, timeZone: 'UTC' });
  const day = date.getUTCDate();
  const letters: Record<string, () => string> = {
    Y: () => time.slice(0, 4),
    y: () => time.slice(2, 4),
    m: () => time.slice(5, 7),
    n: () => String(date.getUTCMonth() + 1),
    d: () => time.slice(8, 10),
    j: () => String(day),
    S: () => (day > 3 && day < 21 ? 'th' : (['th', 'st', 'nd', 'rd'][day % 10] ?? 'th')),
    F: named({ month: 'long' }),
    M: named({ month: 'short' }),
    l: named({ weekday: 'long' }),
    D: named({ weekday: 'short' }),
  };
  return format.replace(/\\(.)|[a-z]/gi, (letter, escaped) => escaped ?? letters[letter]?.() ?? letter);
}
