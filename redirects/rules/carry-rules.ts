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
import { Obstacle, toRedirect } from './to-redirect.ts';

interface Candidate {
  origin: string;
  redirect: Redirect;
  report(cause: Cause, detail: string): undefined;
}

const TEMPORARY = [302, 303, 307];

/** Enters the plugins' and the user's rules into the index, each leading straight to where its chain ended. */
export function carryRules(rules: Rule[], context: CollectContext): void {
  const { index } = context;
  const candidates = chooseCandidates(rules, context);
  const patterns = [...candidates.values()]
    .map(({ redirect }) => redirect)
    .filter(({ matchType }) => matchType !== 'exact');
  const resolver = new Resolver({
    ...indexTable(index),
    exact: (key) => candidates.get(key)?.redirect ?? index.redirects.exact(key),
    patterns: () => [...index.redirects.patterns(), ...patterns].sort((a, b) => a.priority - b.priority),
  });

  // All are traced before any is entered, so that every rule of a loop is seen as one.
  const flattened = [...candidates.values()].map((candidate) => ({
    ...candidate,
    redirect: flatten(candidate, resolver, context),
  }));
  for (const { redirect, origin } of flattened) {
    if (!redirect) continue;
    index.redirects.remove(redirectKey(redirect));
    index.redirects.add({ ...redirect, ownerId: null, origin });
  }
  reportCoveredPosts(
    [...candidates.values()].filter(({ redirect }) => redirect.matchType !== 'exact'),
    context,
  );
}

function chooseCandidates(rules: Rule[], context: CollectContext): Map<string, Candidate> {
  const candidates = new Map<string, Candidate>();
  for (const [position, rule] of rules.entries()) {
    const { origin, from } = rule;
    const report: Candidate['report'] = (cause, detail) =>
      void context.warn({ cause, subject: origin, detail: `${from}: ${detail}` });
    try {
      const redirect = toRedirect(rule, position, context);
      const earlier = candidates.get(redirectKey(redirect));
      if (earlier && earlier.redirect.newUrl !== redirect.newUrl) report('redirect-conflict', `${earlier.origin} wins`);
      const candidate = { origin, redirect, report };
      if (!earlier && mayTakeAddress(candidate, rule.dormant ?? false, context))
        candidates.set(redirectKey(redirect), candidate);
    } catch (error) {
      if (!(error instanceof Obstacle)) throw error;
      report('redirect-not-carried', error.message);
    }
  }
  return candidates;
}

function mayTakeAddress(
  { redirect, report }: Candidate,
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
  { redirect, report }: Candidate,
  resolver: Resolver,
  { index, addresses }: CollectContext,
): Redirect | undefined {
  if (redirect.newUrl === null) return redirect;
  if (hasGroups(redirect)) return flattenPattern({ redirect, report }, resolver, addresses.uploads);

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
  { redirect, report }: Omit<Candidate, 'origin'>,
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
function reportCoveredPosts(patterns: Candidate[], { index }: CollectContext): void {
  const set = new PatternSet(
    patterns.map((candidate) => ({ candidate, source: toPattern(candidate.redirect).source })),
  );
  const unreported = new Set(patterns);
  for (const page of patterns.length > 0 ? index.pages('post') : []) {
    for (const { id, visibility, oldUrl } of page) {
      if (visibility !== 'live' || !oldUrl) continue;
      for (const [{ candidate }] of set.matches(encodeAddress(oldUrl))) {
        if (unreported.delete(candidate))
          candidate.report('redirect-conflict', `published posts that it covers win, such as post ${id}`);
      }
    }
  }
}
