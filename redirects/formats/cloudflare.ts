import { csvLine, type Format, type FormatContext, GENERATED } from '../export/format.ts';
import { type HostRule, hostRules, spellingsOf } from '../export/host-rules.ts';

const MOST = { static: 2000, dynamic: 100, characters: 1000 };

/** For Cloudflare Pages and the static assets of Workers. */
export const cloudflare: Format = function* (context) {
  context.note('Cloudflare minds the letter case.');
  yield ['_redirects', pagesLines(context)];
};

/** For a Bulk Redirects list, which holds far more. */
export const cloudflareBulk: Format = function* (context) {
  context.note("Cloudflare minds the letter case, and a list's length depends on the plan.");
  yield ['cloudflare-bulk.csv', bulkLines(context)];
};

function* expressible(context: FormatContext): Iterable<HostRule & { target: string }> {
  for (const rule of hostRules(context)) {
    if (rule.parameters.length > 0) context.omit(rule.redirect, 'Cloudflare cannot match a query');
    else if (rule.target === null) context.omit(rule.redirect, `Cloudflare cannot answer ${rule.status}`);
    else yield { ...rule, target: rule.target };
  }
}

function* pagesLines(context: FormatContext): Iterable<string> {
  const room = { ...MOST };
  yield `# ${GENERATED}`;
  for (const rule of expressible(context)) {
    const kind = rule.isPrefix ? 'dynamic' : 'static';
    const to = `${rule.target}${rule.passesRest ? ':splat' : ''} ${rule.status}`;
    const lines = (rule.isPrefix ? [`${rule.path}*`] : spellingsOf(rule)).map((path) => `${path} ${to}`);
    if (lines.some((line) => line.length > MOST.characters))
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
      for (const spelling of isPrefix ? [path] : spellingsOf(rule))
        yield csvLine([host + spelling, target, status, ...switches]);
    }
  }
}
