import { csvLine, type Format } from '../export/format.ts';
import type { Plan } from '../export/plan.ts';

export const csv: Format = function* ({ plan }) {
  yield ['redirects.csv', lines(plan)];
};

function* lines(plan: Plan): Iterable<string> {
  yield csvLine(['old_url', 'new_url', 'status_code', 'match_type']);
  for (const redirects of [plan.exactOnAnyHost(), plan.patterns]) {
    for (const { oldUrl, newUrl, statusCode, matchType } of redirects)
      yield csvLine([oldUrl, newUrl, statusCode, matchType]);
  }
}
