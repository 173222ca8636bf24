import { encodeAddress, splitAddress } from '../../src/model/address.ts';
import type { Redirect } from '../../src/model/records.ts';
import { percentDecode } from '../../src/support/percent-decode.ts';
import { BEFORE_FINAL_SLASH, toPattern } from '../patterns.ts';
import type { FormatContext } from './format.ts';

/** A redirect in the terms that hosting platforms share: a path, perhaps with a wildcard at its end. */
export interface HostRule {
  redirect: Redirect;
  /** Percent-encoded, with nothing left in it that a host reads as syntax. */
  path: string;
  parameters: [name: string, value: string][];
  isPrefix: boolean;
  /** Encoded like `path`. Null for 410 and 451. */
  target: string | null;
  /** Whether the rest of a prefix match goes on the end of the target. */
  passesRest: boolean;
  status: number;
}

const LITERAL_AND_REST = /^\^((?:[^\\^$.*+?()[\]{}|]|\\[^\w])+)(?:\(\.[*+]\)|\.\*)\$?$/;

/** Addresses with a query first, since they are the most specific, then other exact ones, then prefixes. */
export function* hostRules({ plan, omit }: FormatContext): Iterable<HostRule> {
  for (const withQuery of [true, false]) {
    for (const redirect of plan.exact()) if (redirect.oldUrl.includes('?') === withQuery) yield exactRule(redirect);
  }
  for (const redirect of plan.patterns) {
    const hidden = plan.shadowed.find(({ pattern }) => pattern.oldUrl === redirect.oldUrl)?.page;
    const rule = prefixRule(redirect);
    if (redirect.matchType === 'endpoint')
      omit(redirect, 'the host cannot look up what remains without /page/2 or /feed');
    else if (!rule) omit(redirect, 'the host has wildcards, but no regular expressions like this one');
    else if (hidden) omit(redirect, `it would hide the page ${hidden}`);
    else yield rule;
  }
}

function exactRule(redirect: Redirect): HostRule {
  const { path, query } = splitAddress(redirect.oldUrl);
  const parameters = query
    .split('&')
    .filter(Boolean)
    .map((parameter): [string, string] => {
      const [name = '', ...value] = parameter.split('=');
      return [percentDecode(name), percentDecode(value.join('='))];
    });
  const target = redirect.newUrl && inert(redirect.newUrl);
  return {
    redirect,
    path: inert(path),
    parameters,
    isPrefix: false,
    target,
    passesRest: false,
    status: redirect.statusCode,
  };
}

function prefixRule(redirect: Redirect): HostRule | undefined {
  const { source, target } = toPattern(redirect);
  const path = LITERAL_AND_REST.exec(source.replace(BEFORE_FINAL_SLASH, '$'))?.[1]?.replace(/\\(.)/g, '$1');
  const start = target?.replace(/\$1$/, '') ?? null;
  if (!path?.startsWith('/') || start?.includes('$')) return undefined;
  // With `/` and the rest `/host`, a visitor would choose the host.
  if (start === '/' && start !== target && !path.endsWith('/')) return undefined;
  return {
    redirect,
    path: inert(path),
    parameters: [],
    isPrefix: true,
    target: start && inert(start),
    passesRest: start !== target,
    status: redirect.statusCode,
  };
}

function inert(address: string): string {
  const [, origin = '', rest = ''] = /^(https?:\/\/[^/?#]*)?(.*)$/is.exec(encodeAddress(address)) ?? [];
  return origin + rest.replace(/[:*()$]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}
