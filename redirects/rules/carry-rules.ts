import { join } from 'node:path';
import { addressKey, encodeAddress, joinAddress, readablePath, splitAddress } from '../../src/model/address.ts';
import type { Cause } from '../../src/model/notices.ts';
import type { Redirect } from '../../src/model/records.ts';
import { redirectKey } from '../../src/model/redirect-key.ts';
import type { Rule } from '../../src/model/rule.ts';
import type { CollectContext } from '../collect-context.ts';
import { indexTable } from '../index-table.ts';
import { otherSlash } from '../old-site/record-addresses.ts';
import { hasGroups, toPattern } from '../patterns.ts';
import { PatternSet } from '../regex/pattern-set.ts';
import { Resolver } from '../resolver.ts';
import { trace } from '../trace.ts';
import { type Candidate, Candidates } from './candidates.ts';
import { Obstacle, toRedirect } from './to-redirect.ts';

type Report = (cause: Cause, detail: string) => undefined;

const TEMPORARY = [302, 303, 307];

/** Enters the plugins' and the user's rules into the index, each leading straight to where its chain ended. */
export function carryRules(rules: Iterable<Rule>, context: CollectContext): void {
  const { index } = context;
  const candidates = new Candidates(join(context.scratch, 'rules.sqlite'));
  try {
    choose(rules, candidates, context);
    const patterns = candidates.patterns();
    // A candidate hides what is entered under its key, so that every rule of a loop is seen as one.
    const resolver = new Resolver({
      ...indexTable(index),
      exact: (key) => candidates.get(key)?.redirect ?? index.redirects.exact(key),
      patterns: () =>
        [...index.redirects.patterns(), ...patterns.map(({ redirect }) => redirect)].sort(
          (a, b) => a.priority - b.priority,
        ),
    });

    for (const candidate of candidates.all()) {
      const redirect = flatten(candidate.redirect, reporting(candidate, context), resolver, context);
      if (!redirect) continue;
      index.redirects.remove(redirectKey(redirect));
      index.redirects.add({ ...redirect, ownerId: null, origin: candidate.origin });
    }
    reportCoveredPosts(patterns, context);
  } finally {
    candidates.close();
  }
}

function reporting({ origin, from }: Pick<Rule, 'origin' | 'from'>, { warn }: CollectContext): Report {
  return (cause, detail) => void warn({ cause, subject: origin, detail: `${from}: ${detail}` });
}

function choose(rules: Iterable<Rule>, candidates: Candidates, context: CollectContext): void {
  let position = 0;
  for (const rule of rules) {
    const report = reporting(rule, context);
    try {
      const redirect = toRedirect(rule, position++, context);
      const earlier = candidates.get(redirectKey(redirect));
      if (earlier && earlier.redirect.newUrl !== redirect.newUrl) report('redirect-conflict', `${earlier.origin} wins`);
      if (!earlier && mayTakeAddress(redirect, report, rule.dormant ?? false, context))
        candidates.add({ origin: rule.origin, from: rule.from, redirect });
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      report('redirect-not-carried', error.message);
    }
  }
}

function mayTakeAddress(
  redirect: Redirect,
  report: Report,
  dormant: boolean,
  { index }: CollectContext,
): boolean | undefined {
  const key = redirectKey(redirect);
  const known = index.redirects.exact(key);
  if (redirect.matchType !== 'exact') return !known || report('redirect-conflict', 'the built-in pattern wins');

  const isPage =
    key === '/' ||
    (known && addressKey(known.newUrl ?? '') === key) ||
    [key, otherSlash(key), redirect.oldUrl].some((path) => index.hasPage(path));
  const toItself = redirect.newUrl?.startsWith('/') && addressKey(redirect.newUrl) === key;
  // A rule that only corrects the spelling of a working address has nothing to add.
  if (toItself) return isPage || known ? false : report('redirect-loop', 'it leads to itself');
  if (isPage) return report('redirect-conflict', 'the page that the new site has there wins');
  return !(known && dormant) || report('redirect-conflict', `its plugin is not active, so ${known.newUrl} wins`);
}

function flatten(
  redirect: Redirect,
  report: Report,
  resolver: Resolver,
  { index, addresses }: CollectContext,
): Redirect | undefined {
  if (redirect.newUrl === null) return redirect;
  if (hasGroups(redirect)) return flattenPattern(redirect, report, resolver, addresses.uploads);

  const { end, address, statuses } = trace(redirect.newUrl, resolver, addresses.uploads);
  if (end === 'loop') return report('redirect-loop', `it leads to ${redirect.newUrl}, and on without end`);
  if (end === 'gone') return { ...redirect, newUrl: null, statusCode: statuses.at(-1) ?? 410 };
  const parts = splitAddress(address);
  if (end === 'nothing' && (index.isUnpublished(parts.path) || index.isUnpublished(address))) {
    return report('redirect-not-carried', 'it would reveal an unpublished post');
  }
  if (end === 'nothing') report('redirect-dead-end', `it leads to ${address}`);

  const newUrl = address.startsWith('/') ? joinAddress({ ...parts, path: readablePath(parts.path) }) : address;
  const replaced = redirect.matchType === 'exact' ? index.redirects.exact(redirectKey(redirect))?.newUrl : undefined;
  if (replaced && replaced !== newUrl)
    report('redirect-conflict', `it wins over ${replaced}, as it did on the old site`);
  // One temporary hop makes the whole way temporary.
  return {
    ...redirect,
    newUrl,
    statusCode: [redirect.statusCode, ...statuses].find((status) => TEMPORARY.includes(status)) ?? redirect.statusCode,
  };
}

/** Where a pattern leads depends on the visitor's address, so a made-up word stands in for each group. */
function flattenPattern(
  redirect: Redirect,
  report: Report,
  resolver: Resolver,
  uploadsUrl: string,
): Redirect | undefined {
  const sample = (toPattern(redirect).target ?? '').replace(/\$(\d)/g, 'group$1group');
  const { end, address, statuses } = trace(sample, resolver, uploadsUrl);
  if (end === 'loop') return report('redirect-loop', 'its target matches a pattern again, without end');
  if (statuses.length === 0) return redirect;

  const literalStart = sample.slice(0, sample.search(/group\dgroup/));
  if (
    resolver.resolve(sample).redirect?.matchType !== 'prefix' ||
    statuses.length > 1 ||
    end === 'gone' ||
    !resolver.resolve(literalStart).redirect
  ) {
    report('redirect-chain', `it leads to ${redirect.newUrl}`);
    return redirect;
  }
  return { ...redirect, newUrl: address.replace(/group(\d)group/g, redirect.matchType === 'prefix' ? '*' : '$$$1') };
}

/** On the old site a pattern ran before WordPress found the post. Here the post's own address wins. */
function reportCoveredPosts(patterns: Candidate[], context: CollectContext): void {
  const set = new PatternSet(
    patterns.map((candidate) => ({ candidate, source: toPattern(candidate.redirect).source })),
  );
  const unreported = new Set(patterns);
  for (const page of patterns.length > 0 ? context.index.pages('post') : []) {
    for (const { id, visibility, oldUrl } of page) {
      if (visibility !== 'live' || !oldUrl) continue;
      for (const [{ candidate }] of set.matches(encodeAddress(oldUrl))) {
        if (unreported.delete(candidate))
          reporting(candidate, context)('redirect-conflict', `published posts that it covers win, such as post ${id}`);
      }
    }
  }
}
