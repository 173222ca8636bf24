import { withoutOrigin } from '../../../model/address.ts';
import { Failure } from '../../../support/http/failure.ts';
import type { SiteClient } from '../../../support/http/site-client.ts';
import { asObject, asText } from '../../../support/json.ts';
import { isRefusal } from './api.ts';
import { halving } from './fetch-items.ts';
import type { FoundApi } from './find-api.ts';
import { isHiddenIn } from './hidden-text.ts';
import type { Fetched } from './spool.ts';

type Verdict = Required<Fetched>['forVisitors'];

/**
 * The API does not give the meta by which plugins restrict posts, so the site itself has to say what a visitor gets. Its
 * API says so for a hundred posts at once. Where that is closed, or the front page is, each post's own page is asked.
 */
export async function askAsVisitor({ api, isClosed }: FoundApi, route: string, fetched: Fetched[]): Promise<void> {
  const published = fetched.filter(({ item }) => item.status === 'publish' && !item.password && item.content);
  if (published.length === 0 || !(api.isSignedIn || isClosed)) return;
  const ids = published.map(({ id }) => id);
  const seen = isClosed
    ? undefined
    : await halving({ api: api.asVisitor, route, query: {} }, ids, { _fields: 'id,content' }).catch((error) => {
        if (isRefusal(error)) return undefined;
        throw error;
      });
  const judge = async (post: Fetched): Promise<Verdict> => {
    const shown = seen?.find(({ id }) => id === post.id);
    if (!seen || shown?.failure) return byPage(api.client, post);
    return shown ? verdictOn(contentOf(shown, 'rendered'), contentOf(post, 'raw'), post) : 'less';
  };
  const verdicts = await Promise.all(published.map(judge));
  for (const [at, post] of published.entries()) post.forVisitors = verdicts[at];
}

async function byPage(client: SiteClient, post: Fetched): Promise<Verdict> {
  try {
    const { status, text } = await client.get(withoutOrigin(asText(post.item.link)));
    const [firstPage = ''] = contentOf(post, 'raw').split('<!--nextpage-->');
    return status === 200 ? verdictOn(text, firstPage, post) : 'less';
  } catch (error) {
    if (error instanceof Failure && error.kind !== 'unreachable') return 'unknown';
    throw error;
  }
}

function verdictOn(shown: string, stored: string, post: Fetched): Verdict {
  return isHiddenIn(shown, stored, contentOf(post, 'rendered')) ? 'less' : 'all';
}

function contentOf({ item }: Fetched, form: 'raw' | 'rendered'): string {
  return asText(asObject(item.content)[form]);
}
