import { type Format, type FormatContext, GENERATED, jsonItems } from '../export/format.ts';
import { type Route, routeObjects } from '../export/route-objects.ts';

const WARNS_ABOVE = 1000;

export const nextjs: Format = function* (context) {
  context.note(
    "Return the list from redirects() in next.config, and set skipTrailingSlashRedirect, or Next.js's own redirect adds a hop.",
  );
  yield ['next-redirects.mjs', lines(context)];
};

function* lines(context: FormatContext): Iterable<string> {
  function* routes(): Iterable<Route> {
    let count = 0;
    // Next.js allows a final slash after every source by itself.
    for (const [, route] of routeObjects(context, '')) {
      if (count++ === WARNS_ABOVE)
        context.note('Next.js warns above 1,000 redirects, and tries them one by one: prefer the middleware.');
      yield route;
    }
  }
  yield* [`// ${GENERATED}`, 'export default ['];
  yield* jsonItems(routes());
  yield '];';
}
