import { addressKey, encodeAddress, splitAddress, withoutTrailingSlash } from '../../src/model/address.ts';
import type { Redirect } from '../../src/model/records.ts';
import { escapeRegex } from '../../src/support/patterns.ts';
import { percentDecode } from '../../src/support/percent-decode.ts';
import { hasGroups, toPattern } from '../patterns.ts';
import { ID_PARAMETER } from '../resolver.ts';
import type { FormatContext } from './format.ts';
import { guardOf } from './plan.ts';

/**
 * The resolver, restated in the two things that nginx, Apache and Caddy can all do: pick the first matching regex, and
 * look a key up in a table. Each step sets one variable. Inputs name variables as `{name}`; a server supplies `{uri}` as
 * it was sent, `{path}` decoded, and `{query}`. A redirect travels as `301:/target`. The last steps set `{status}` and
 * `{location}`, and the server redirects unless the location is the very address that was asked for.
 */
export type Step = { name: string; comment?: string; input: string } & (
  | { cases: [regex: string, result: string][]; keepsInput?: boolean }
  /** Keys are decoded, and matched in any letter case. `needs` names a variable without which nothing can match. */
  | { entries(): Iterable<[key: string, result: string]>; needs?: string }
);

export interface Program {
  steps: Step[];
  /** Sorted. */
  statuses: number[];
  /** Of the largest table. */
  entries: number;
  longestKey: number;
}

export interface ServerLimits {
  /** Why the server cannot take a redirect, given the length in bytes of its key or pattern and its result. */
  refuses(redirect: Redirect, bytes: number): string | undefined;
  /** Matches a letter whose case the server's tables overlook. Default: an ASCII capital. */
  capital?: string;
}

const MOST_QUERY_SHAPES = 30;

/** Drops `index.php`, and starts and ends with exactly one slash. */
const TO_KEY: [string, string][] = [
  ['(?s)^(.*?)/index\\.php(/.*[^/])?/*$', '$1$2/'],
  ['(?s)^/*(/.*[^/])?/+$', '$1/'],
  ['(?s)^/*(/.*)$', '$1/'],
];

export function serverProgram({ plan, omit }: FormatContext, { refuses, capital = '[A-Z]' }: ServerLimits): Program {
  const accepts = (redirect: Redirect, key: string): boolean => {
    const reason = key.includes('\0')
      ? 'its address holds a NUL'
      : refuses(redirect, encodeAddress(key).length + resultOf(redirect).length);
    if (reason) omit(redirect, reason);
    return !reason;
  };
  function* exact(): Iterable<Redirect> {
    for (const redirect of plan.exact()) if (accepts(redirect, percentDecode(redirect.oldUrl))) yield redirect;
    yield* plan.shadowed.map(({ page }) => guardOf(page));
  }
  const patterns = plan.patterns.filter((redirect) => accepts(redirect, toPattern(redirect).source));

  const statuses = new Set(patterns.map((redirect) => redirect.statusCode));
  const counts = new Map<string, number>();
  let longestKey = 0;
  for (const redirect of exact()) {
    statuses.add(redirect.statusCode);
    counts.set(shapeOf(redirect), (counts.get(shapeOf(redirect)) ?? 0) + 1);
    longestKey = Math.max(longestKey, encodeAddress(redirect.oldUrl).length + 2);
  }
  const byUse = [...counts]
    .filter(([shape]) => shape)
    .sort((a, b) => b[1] - a[1])
    .map(([shape]) => shape);
  const shapes = byUse
    .slice(0, MOST_QUERY_SHAPES)
    .sort((a, b) => b.split('&').length - a.split('&').length || (a < b ? -1 : 1));
  for (const redirect of byUse.length > shapes.length ? exact() : []) {
    if (shapeOf(redirect) && !shapes.includes(shapeOf(redirect)))
      omit(redirect, `only the ${MOST_QUERY_SHAPES} commonest sets of query parameters are matched`);
  }

  const tableOf = (shape: string) =>
    function* (): Iterable<[string, string]> {
      for (const redirect of exact())
        if (shapeOf(redirect) === shape) for (const key of keysOf(redirect)) yield [key, resultOf(redirect)];
    };
  const steps = [
    { name: 'raw', comment: 'The path as it was sent', input: '{uri}', cases: [['^([^?]*)', '$1']] } satisfies Step,
    { name: 'key', comment: 'The path as the tables spell it', input: '{path}', cases: TO_KEY },
    ...shapes.flatMap((shape, position) => querySteps(`q${position}`, shape.split('&'), tableOf(shape))),
    ...pageSteps(exact, capital),
    ...pathSteps(patterns, tableOf('')),
    ...answerSteps(shapes.length),
  ];
  return { steps, statuses: [...statuses].sort(), entries: Math.max(0, ...counts.values()), longestKey };
}

function querySteps(name: string, parameters: string[], entries: () => Iterable<[string, string]>): Step[] {
  const patterns = parameters.map((parameter) => `${escapeRegex(parameter)}(?:=[^&]*)?`);
  const restAfter = (count: number): string => (count === parameters.length ? `${name}_rest` : `${name}_rest${count}`);
  return [
    ...patterns.map(
      (pattern, position): Step => ({
        name: `${name}_${position}`,
        input: '{query}',
        cases: [[`(?:^|&)(${pattern})(?:&|$)`, '$1']],
      }),
    ),
    {
      name,
      comment: 'Addresses with a query',
      input: `{key}?${patterns.map((_, position) => `{${name}_${position}}`).join('&')}`,
      entries,
      needs: `${name}_0`,
    },
    ...patterns.map(
      (pattern, position): Step => ({
        name: restAfter(position + 1),
        input: position === 0 ? '{query}' : `{${restAfter(position)}}`,
        cases: [
          [`^${pattern}(?:&(.*))?$`, '$1'],
          [`^(.*?)&${pattern}(&.*)?$`, '$1$2'],
        ],
        keepsInput: true,
      }),
    ),
  ];
}

/** A page's path may be escaped in several ways, and only a table, which takes it decoded, knows them all for one. */
function pageSteps(exact: () => Iterable<Redirect>, capital: string): Step[] {
  function* entries(): Iterable<[string, string]> {
    for (const { oldUrl, newUrl } of exact()) {
      const isPage = newUrl !== null && !/[?#]/.test(newUrl) && addressKey(oldUrl) === addressKey(newUrl);
      const path = percentDecode(newUrl ?? '');
      if (isPage && /[^\w/.-]/.test(path) && path === path.toLowerCase()) yield [`=${path}`, '!'];
    }
  }
  return [
    { name: 'page', comment: 'Pages whose path has escapes', input: '={path}', entries },
    {
      name: 'is_page',
      input: '{page}{path}',
      cases: [
        [`(?-i)${capital}`, ''],
        ['^!', '!'],
      ],
    },
  ];
}

function pathSteps(patterns: Redirect[], entries: () => Iterable<[string, string]>): Step[] {
  const decodedSource = ({ matchType, oldUrl }: Redirect): string =>
    matchType === 'prefix' ? `^${escapeRegex(percentDecode(oldUrl.slice(0, -1)))}(.*)$` : oldUrl;
  const onwardPath = (redirect: Redirect): string => {
    const { path } = splitAddress(toPattern(redirect).target ?? '');
    return hasGroups(redirect) && /^[/$]/.test(path) ? path : '';
  };
  return [
    { name: 'exact', comment: 'Addresses without a query', input: '{key}', entries },
    {
      name: 'pattern',
      comment: 'Patterns',
      input: '{raw}',
      cases: [
        ['^/$', ''],
        ...patterns.map((redirect): [string, string] => [toPattern(redirect).source, resultOf(redirect)]),
      ],
    },
    {
      name: 'onward',
      comment: 'What a pattern gives may itself be an old address',
      input: '{path}',
      cases: patterns.map((redirect) => [decodedSource(redirect), onwardPath(redirect)]),
    },
    { name: 'onward_key', input: '{onward}', cases: TO_KEY },
    { name: 'onward_exact', input: '{onward_key}', entries, needs: 'onward_key' },
    {
      name: 'by_path',
      comment: 'An exact address wins. A location never starts with two slashes, which would name a host',
      input: '{exact} {onward_exact} {pattern}',
      cases: [
        ['^(\\S+) ', '$1'],
        ['^ 301:(\\S+) (\\d+):', '$2:$1'],
        ['^ (\\S+) \\d', '$1'],
        ['^  (\\d+):[/\\\\]+(.*)', '$1:/$2'],
        ['^  (\\d+:(?:http.*)?)$', '$1'],
      ],
    },
    {
      name: 'checked',
      comment: 'A page stays where it is. The front page is no answer for an unknown id',
      input: '{is_page}{by_path} {query}',
      cases: [
        ['^!', ''],
        [`^\\d+:/ (?:.*&)?${ID_PARAMETER}`, ''],
        ['^(\\S+)', '$1'],
      ],
    },
  ];
}

function answerSteps(shapes: number): Step[] {
  const pairs = [
    ...Array.from({ length: shapes }, (_, position) => `{q${position}} {q${position}_rest}`),
    '{checked} {query}',
  ];
  return [
    {
      name: 'chosen',
      comment: 'The first redirect that was found, and the parameters to pass on',
      input: pairs.join(' '),
      cases: [['^(?: \\S* )*(\\S+ \\S*)', '$1']],
    },
    { name: 'status', input: '{chosen}', cases: [['^(\\d+):', '$1']] },
    {
      name: 'location',
      input: '{chosen}',
      cases: [
        ['^\\d+:(\\S*) $', '$1'],
        ['^\\d+:([^#?\\s]*\\?[^#\\s]*)(#\\S*)? (.+)', '$1&$3$2'],
        ['^\\d+:([^#\\s]*)(#\\S*)? (.+)', '$1?$3$2'],
      ],
    },
  ];
}

/** The names of the parameters that a redirect is keyed by. */
function shapeOf({ oldUrl }: Redirect): string {
  return oldUrl.includes('?') ? encodeAddress(splitAddress(addressKey(oldUrl)).query).replace(/=[^&]*/g, '') : '';
}

/** Servers fold ASCII only and leave a query encoded, so the spelling that the site used may need a key of its own. */
function keysOf({ oldUrl }: Redirect): Set<string> {
  const [folded, written] = [splitAddress(addressKey(oldUrl)), splitAddress(oldUrl)];
  const writtenPath = percentDecode(written.path).replace(/\/index\.php(?=\/|$)/i, '');
  const keys = [
    [percentDecode(folded.path), folded.query],
    [percentDecode(folded.path), folded.query.replaceAll('%20', '+')],
    [writtenPath, written.query.split('&').filter(Boolean).sort().join('&')],
  ].map(([path = '', query = '']) => `${withoutTrailingSlash(path)}/${query && `?${encodeAddress(query)}`}`);
  return new Set(keys.map((key) => key.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())));
}

/** An endpoint has no target of its own. */
function resultOf(redirect: Redirect): string {
  const { matchType, newUrl, statusCode } = redirect;
  if (matchType === 'exact') return `${statusCode}:${encodeAddress(newUrl ?? '').replaceAll('$', '%24')}`;
  return `${statusCode}:${matchType === 'endpoint' ? '?' : (toPattern(redirect).target ?? '')}`;
}

export function withVariables(input: string, spell: (name: string) => string): string {
  return input.replace(/\{(\w+)\}/g, (_, name: string) => spell(name));
}
