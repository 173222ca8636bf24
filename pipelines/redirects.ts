import type { Pipeline } from '../src/model/pipeline.ts';
import { redirectKey } from '../src/model/redirect-key.ts';
import type { PipelineContext } from './context.ts';

/** The index holds the redirects already, since links in content are rewritten by the same rules. */
export function redirects({ siteContext: { index } }: PipelineContext): Pipeline {
  return {
    name: 'redirects',
    stages: [
      {
        kind: 'redirect',
        follows: 'post',
        rangeOf: (slice) => index.redirects.rangeOf(slice),
        count: (selection) => index.redirects.count(selection),
        async *batches(selection) {
          for (const page of index.redirects.pages(selection)) {
            yield page.map((redirect) => ({ id: redirectKey(redirect), build: () => redirect }));
          }
        },
      },
    ],
  };
}
