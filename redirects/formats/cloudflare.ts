import { readablePath, splitAddress, withoutTrailingSlash } from '../../src/model/address.ts';
import { csvLine, type Format, type FormatContext, GENERATED } from '../export/format.ts';
import { type HostRule, hostRules } from '../export/host-rules.ts';
import { spellingsOf } from '../export/spellings.ts';
import { otherSlash } from '../old-site/record-addresses.ts';

const MOST = { static: 2000, dynamic: 100, characters: 1000 };
/** A placeholder, or a wildcard. */
const SYNTAX = /:[a-z]|\*/i;

/** For Cloudflare Pages and the static assets of Workers. */
export const cloudflare: Format = function* (context) {
  context.note('Cloudflare minds the letter case.');
  yield ['_redirects', pagesLines(context)];
};

/** For a Bulk Redirects list, which holds far more. The format is from Cloudflare's docs, and no parser has read it. */
export const cloudflareBulk: Format = function* (context) {
  context.note("Cloudflare minds the letter case, and a list's length depends on the plan.");
  yield ['cloudflare-bulk.csv', bulkLines(context)];
};

function* expressible(context: FormatContext): Iterable<HostRule & { target: string }> {
  for (const rule of hostRules(context)) {
    if (rule.parameters.length > 0) context.omit(rule.redirect, 'Cloudflare cannot match a query');
    else if (rule.target === null) context.omit(rule.redirect, `Cloudflare cannot answer ${rule.status}`);
    else if (!rule.isPrefix && folderOf(rule.path) === folderOf(splitAddress(rule.target).path))
      context.omit(rule.redirect, 'Cloudflare adds or drops the final slash by itself, so the rule could loop');
    else if (rule.isPrefix && rule.path.endsWith('/') && context.plan.hasPage(folderOf(rule.path)))
      context.omit(rule.redirect, `it would hide the page ${folderOf(rule.path)}, if Cloudflare adds a slash to that`);
    else yield { ...rule, target: rule.target };
  }
}

function folderOf(path: string): string {
  return withoutTrailingSlash(readablePath(path));
}

function sourcesOf(rule: HostRule, context: FormatContext, syntax?: RegExp): string[] {
  return spellingsOf(rule, context, syntax).flatMap((path) =>
    rule.isPrefix || path === '/' ? [path] : [path, otherSlash(path)],
  );
}

function* pagesLines(context: FormatContext): Iterable<string> {
  const room = { ...MOST };
  yield `# ${GENERATED}`;
  for (const rule of expressible(context)) {
    const kind = rule.isPrefix ? 'dynamic' : 'static';
    const to = `${rule.target}${rule.passesRest ? ':splat' : ''} ${rule.status}`;
    const lines = sourcesOf(rule, context, SYNTAX).map((path) => `${path}${rule.isPrefix ? '*' : ''} ${to}`);
    if (/^http:/i.test(rule.target)) context.omit(rule.redirect, 'Cloudflare drops a target with http://');
    else if (/^\/(?:.*\/)?index(?:\.html)?$/.test(rule.target) && !rule.passesRest)
      context.omit(rule.redirect, 'Cloudflare drops a target that ends in /index or /index.html');
    else if (lines.some((line) => line.length > MOST.characters))
      context.omit(rule.redirect, 'Cloudflare takes 1,000 characters a rule');
    else if (lines.length > room[kind])
      context.omit(rule.redirect, `Cloudflare takes ${MOST[kind]} ${kind} rules; use --format cloudflare-bulk`);
    else {
      room[kind] -= lines.length;
      yield* lines;
    }
  }
}

function* bulkLines(context: FormatContext): Iterable<string> {
  const { host } = new URL(context.baseUrl);
  for (const rule of expressible(context)) {
    const { isPrefix, passesRest, path, status } = rule;
    const target = rule.target.startsWith('/') ? context.baseUrl + rule.target : rule.target;
    if (status === 303) context.omit(rule.redirect, 'Bulk Redirects cannot answer 303');
    else if (isPrefix && !path.endsWith('/')) context.omit(rule.redirect, 'Bulk Redirects match whole folders only');
    else {
      // Keep the query, leave out subdomains, match what lies below, keep the rest of the path.
      const switches = [true, false, isPrefix, passesRest].map((on) => (on ? 'TRUE' : 'FALSE'));
      for (const spelling of sourcesOf(rule, context)) yield csvLine([host + spelling, target, status, ...switches]);
    }
  }
}
