import { splitAddress } from '../../src/model/address.ts';
import type { Redirect } from '../../src/model/records.ts';
import { percentDecode } from '../../src/support/percent-decode.ts';
import { type Format, type FormatContext, jsonItems } from '../export/format.ts';
import { type Route, routeObjects } from '../export/route-objects.ts';

const MOST = { redirects: 2048, characters: 4096 };

/** The tests run Vercel's own routing code on the file. The limits are from its docs. */
export const vercel: Format = function* (context) {
  context.note('Merge the list into your own vercel.json. Vercel minds the letter case.');
  yield ['vercel.json', ['{"redirects": [', ...jsonItems(routes(context)), ']}']];
};

/** Past the limit, addresses with a query give way first: they are short links, not the ones that search engines know. */
function routes(context: FormatContext): Route[] {
  const rankOf = (route: Route): number => (route.source.endsWith('(.*)') ? 0 : route.has ? 2 : 1);
  const counts = [0, 0, 0];
  for (const [, route] of validRoutes(context)) counts[rankOf(route)] = (counts[rankOf(route)] ?? 0) + 1;
  const room = counts.map((_, rank) => MOST.redirects - counts.slice(0, rank).reduce((sum, count) => sum + count, 0));

  const kept: Route[] = [];
  for (const [redirect, route] of validRoutes(context)) {
    const left = room[rankOf(route)] ?? 0;
    room[rankOf(route)] = left - 1;
    if (Math.max(route.source.length, route.destination.length) > MOST.characters)
      context.omit(redirect, 'Vercel takes 4,096 characters an address');
    else if (left <= 0) context.omit(redirect, 'vercel.json takes 2,048 redirects; use the middleware');
    else kept.push(route);
  }
  return kept;
}

/** Vercel decodes a target's query and reads it as a pattern. One name that it does not know makes it refuse the file. */
function* validRoutes(context: FormatContext): Iterable<[Redirect, Route]> {
  for (const [redirect, route] of routeObjects(context, '{/}?')) {
    const { query } = splitAddress(route.destination.replace(/:rest$/, ''));
    if (/:\w|\(/.test(percentDecode(query)))
      context.omit(redirect, "Vercel would read the : or ( in its target's query as a pattern");
    else yield [redirect, route];
  }
}
