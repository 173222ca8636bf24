import { type Format, type FormatContext, GENERATED } from '../export/format.ts';
import { hostRules } from '../export/host-rules.ts';
import { onlyRespells } from '../export/plan.ts';
import { spellingsOf } from '../export/spellings.ts';

const ADVISED_MOST = 10_000;
/** A placeholder, or a wildcard. */
const SYNTAX = /\/:|\*\/?$/;

/** That Netlify passes the query on is from its docs: its matcher, which the tests run, does not show it. */
export const netlify: Format = function* (context) {
  context.note(
    'Netlify minds the letter case, and does not match an address with a query if it has further parameters.',
  );
  yield ['_redirects', lines(context)];
};

function* lines(context: FormatContext): Iterable<string> {
  let count = 0;
  yield `# ${GENERATED}`;
  for (const rule of hostRules(context)) {
    const { redirect, path, parameters, isPrefix, target, passesRest, status } = rule;
    const respells = !isPrefix && onlyRespells(redirect);
    if (respells && parameters.length > 0) context.omit(redirect, 'the host passes the query on, which would loop');
    else if (respells) context.omit(redirect, 'Netlify treats both spellings as one page by itself');
    else if (isPrefix && !path.endsWith('/')) context.omit(redirect, "Netlify's wildcard must follow a slash");
    else {
      const conditions = parameters.map((pair) => pair.map((text) => encodeURIComponent(text)).join('='));
      const to = target === null ? '/404.html' : target + (passesRest ? ':splat' : '');
      // Netlify has no 307. Without the `!`, the front page's own file would win over `/?p=1`.
      const code = `${status === 307 ? 302 : status}${conditions.length > 0 ? '!' : ''}`;
      if (status === 307) context.note('Netlify has no 307, so those redirects are 302.');
      for (const spelling of spellingsOf(rule, context, SYNTAX)) {
        if (++count === ADVISED_MOST)
          context.note('Netlify advises against more than 10,000 rules: prefer the middleware in an edge function.');
        yield [spelling + (isPrefix ? '*' : ''), ...conditions, to, code].join(' ');
      }
    }
  }
}
