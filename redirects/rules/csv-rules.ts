import type { Rule } from '../../src/model/rule.ts';
import { EtlError } from '../../src/support/errors.ts';
import { readCsv } from '../read-csv.ts';

/** In the order in which a file without a header has them. */
const COLUMNS = {
  from: /^(?:from|source|old|origin)(?:[ _-]?(?:url|path))?$/i,
  to: /^(?:to|target|new|destination)(?:[ _-]?(?:url|path))?$/i,
  status: /^(?:(?:status|http)(?:[ _-]?code)?|code)$/i,
  type: /^(?:match(?:[ _-]?type)?|type|regex)$/i,
};

/** The user's own rules. A mistake in the file stops the run, since it is theirs to fix. */
export function* csvRules(path: string): Iterable<Rule> {
  const rows = readCsv(path);
  const headerAt = rows.slice(0, 5).findIndex(({ cells }) => cells.some((cell) => COLUMNS.from.test(cell)));
  const header = rows[headerAt]?.cells;
  const positions = Object.values(COLUMNS).map(
    (name, position) => header?.findIndex((cell) => name.test(cell)) ?? position,
  );

  for (const { line, cells } of rows.slice(headerAt + 1)) {
    const [from = '', to = '', status = '', type = ''] = positions.map((position) =>
      cells[position]?.replace(/^'/, ''),
    );
    const origin = `${path} line ${line}`;
    const match = matchOf(type.toLowerCase(), from);
    const mistake = mistakeIn(from, to, status, match);
    if (mistake || !match)
      throw new EtlError(`${origin} is no redirect: ${mistake}. The columns are from, to, status and type.`);
    yield {
      origin,
      match,
      from: match === 'prefix' ? from.replace(/\*$/, '') : from,
      to,
      status: Number(status || 301),
    };
  }
}

function matchOf(type: string, from: string): Rule['match'] | undefined {
  if (['regex', '1', 'true'].includes(type)) return 'regex';
  if (['', '0', 'false'].includes(type)) return from.endsWith('*') ? 'prefix' : 'exact';
  return type === 'exact' || type === 'prefix' ? type : undefined;
}

function mistakeIn(from: string, to: string, status: string, match: string | undefined): string | undefined {
  const isAddress = (text: string): boolean => /^(?:\/|https?:\/\/)/i.test(text);
  if (!match) return 'its type must be exact, prefix or regex';
  if (match !== 'regex' && !isAddress(from)) return `"${from}" must start with / or https://`;
  if (![301, 302, 303, 307, 308, 410, 451].includes(Number(status || 301)))
    return `"${status}" must be 301, 302, 303, 307, 308, 410 or 451`;
  return isAddress(to) || Number(status) > 400
    ? undefined
    : `"${to}" must start with / or https://, or the status be 410 or 451`;
}
