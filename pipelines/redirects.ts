import { percentDecode, splitAddress } from '../src/model/address.ts';
import type { Pipeline, Stage, Step } from '../src/model/pipeline.ts';
import type { Redirect } from '../src/model/records.ts';
import { redirectKey } from '../src/model/redirect-key.ts';
import type { IndexedRedirect } from '../src/model/site-index.ts';
import type { PipelineContext } from './context.ts';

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
    page.map((redirect) => ({ id: redirectKey(redirect), ownerId: redirect.ownerId, build: () => build(redirect) }));
  const stage: Stage<'redirect'> = {
    kind: 'redirect',
    follows: 'post',
    rangeOf: (slice) => index.redirects.rangeOf(slice),
    count: (selection) => index.redirects.count(selection),
    async samples() {
      const [first = []] = index.redirects.pages();
      return stepsOf([...first, ...index.redirects.patterns()]);
    },
    async *batches(selection) {
      for (const page of index.redirects.pages(selection)) yield stepsOf(page);
    },
  };
  return { name: 'redirects', stages: [stage] };
}
