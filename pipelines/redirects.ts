import { addressKey, splitAddress } from '../src/model/address.ts';
import type { Pipeline, Stage, Step } from '../src/model/pipeline.ts';
import type { Redirect } from '../src/model/records.ts';
import { redirectKey } from '../src/model/redirect-key.ts';
import type { IndexedRedirect } from '../src/model/site-index.ts';
import { percentDecode } from '../src/support/percent-decode.ts';
import type { PipelineContext } from './context.ts';

/** Redirects are small and many, so the commits would cost more than the rows. */
const BATCH_SIZE = 2000;

/** The index holds the redirects already, since links in content are rewritten by the same rules. */
export function redirects({ siteContext: { index, addresses }, wantFile }: PipelineContext): Pipeline {
  const build = (redirect: IndexedRedirect): Redirect => {
    // A plugin's rule may be all that still leads to a file.
    const { path } = splitAddress(redirect.newUrl ?? '');
    if (redirect.origin && redirect.matchType === 'exact' && path.startsWith(`${addresses.uploads}/`)) {
      wantFile({ file: percentDecode(path.slice(addresses.uploads.length + 1)), usedBy: redirect.origin });
    }
    const { oldUrl, newUrl, statusCode, matchType, priority } = redirect;
    return { oldUrl, newUrl, statusCode, matchType, priority };
  };
  const stepsOf = (page: IndexedRedirect[]): Step<'redirect'>[] =>
    page.map((redirect) => ({
      id: redirectKey(redirect),
      ownerId: redirect.ownerId,
      addresses: redirect.newUrl && !redirect.ownerId && !redirect.origin ? [redirect.newUrl] : undefined,
      build: () => build(redirect),
    }));
  const stage: Stage<'redirect'> = {
    kind: 'redirect',
    follows: 'post',
    rangeOf: (slice) => index.redirects.rangeOf(slice),
    count: (selection) => index.redirects.count(selection),
    statusOf({ sourceId, ownerId, addresses }) {
      if (index.redirects.has(sourceId)) return 'migrated';
      // One that was made from a record is outdated while that is in the source, and otherwise shares its fate.
      const leadsOn = (path: string): boolean => index.hasPage(path) || index.redirects.has(addressKey(path));
      return (ownerId ? index.get('post', Number(ownerId)) : addresses.some(leadsOn)) ? 'skipped' : 'absent';
    },
    async samples() {
      const [first = []] = index.redirects.pages();
      return stepsOf([...first, ...index.redirects.patterns()]);
    },
    batches: (selection) => index.redirects.batches(BATCH_SIZE, selection),
    steps: async (batch) => stepsOf(index.redirects.inBatch(batch)),
  };
  return { name: 'redirects', stages: [stage] };
}
