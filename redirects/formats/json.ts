import { type RedirectRow, toRow } from '../app/redirect-map.ts';
import { type Format, jsonItems } from '../export/format.ts';
import type { Plan } from '../export/plan.ts';

/** The file that `createRedirects` takes. */
export const json: Format = function* ({ plan }) {
  yield ['redirects.json', lines(plan)];
};

function* lines(plan: Plan): Iterable<string> {
  function* rows(): Iterable<RedirectRow> {
    for (const redirects of [plan.exactOnAnyHost(), plan.patterns])
      for (const redirect of redirects) yield toRow(redirect);
  }
  yield '{"version": 1, "redirects": [';
  yield* jsonItems(rows());
  yield '], "pages": [';
  yield* jsonItems(plan.shadowed.map(({ page }) => page));
  yield ']}';
}
