import { splitAddress, withoutTrailingSlash } from '../../src/model/address.ts';
import type { Redirect } from '../../src/model/records.ts';
import { escapeRegex } from '../../src/support/patterns.ts';
import type { FormatContext } from './format.ts';
import { hostRules } from './host-rules.ts';
import { onlyRespells } from './plan.ts';
import { spellingsRegex } from './spellings.ts';

/** A redirect as both Vercel and Next.js take it. */
export interface Route {
  source: string;
  has?: { type: 'query'; key: string; value: string }[];
  destination: string;
  statusCode: number;
}

/** `anySlash` is what makes the host take a source with or without its final slash. */
export function* routeObjects(context: FormatContext, anySlash: string): Iterable<[Redirect, Route]> {
  for (const { redirect, path, parameters, isPrefix, target, passesRest, status } of hostRules(context)) {
    const respells = !isPrefix && onlyRespells(redirect);
    if (target === null) context.omit(redirect, `the host cannot answer ${status} from its list of redirects`);
    else if (respells && parameters.length > 0)
      context.omit(redirect, 'the host passes the query on, which would loop');
    else if (respells && !path.endsWith('/')) context.omit(redirect, "the host's trailingSlash setting adds the slash");
    else {
      const bare = withoutTrailingSlash(path);
      const source = isPrefix
        ? `${literal(path)}:rest(.*)`
        : respells || !bare
          ? literal(path)
          : literal(bare) + anySlash;
      const has = parameters.map(([key, value]) => ({ type: 'query' as const, key, value: escapeRegex(value) }));
      const { path: to, query, fragment } = splitAddress(target);
      const destination = to.replaceAll('+', '%2B') + (query && `?${query}`) + fragment + (passesRest ? ':rest' : '');
      yield [redirect, { source, ...(has.length > 0 && { has }), destination, statusCode: status }];
    }
  }
}

function literal(path: string): string {
  return path.includes('%') ? `/(${spellingsRegex(path.slice(1))})` : path.replaceAll('+', '\\+');
}
