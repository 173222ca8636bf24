import { forwardOf, identityOf, isBlankPage } from '../../../transforms/rendered/page-identity.ts';
import { addressKey, encodeAddress, hostOf, splitAddress } from '../../model/address.ts';
import type { Site } from '../../model/site.ts';
import { Failure } from '../../support/http/failure.ts';
import type { Page } from '../../support/http/site-client.ts';
import { asObject, asText, type JsonObject, parseJson } from '../../support/json.ts';
import type { Arrival, OldSiteClient } from './old-site-client.ts';

const MOST_PAGES = 50;

/** A published post, as far as it is known from the source. */
export interface KnownPost {
  id: number;
  type: string;
  title: string;
  oldUrl: string | null;
  html: string;
  /** How many pages WordPress splits it into. */
  pageCount: number;
}

/** What a visitor gets who asks for a post. `why` completes a sentence. */
export type Visit =
  | { outcome: 'shown'; address: string; pages: string[] }
  | { outcome: 'hidden'; why: string }
  /** With `isError`, the visitor got no page at all. */
  | { outcome: 'unknown'; why: string; address?: string; isError?: boolean; isList?: boolean };

export function pageCountOf(stored: string): number {
  return stored.replace(/^\s*(?:<!-- wp:nextpage -->\s*)?<!--nextpage-->/, '').split('<!--nextpage-->').length;
}

/** Its `path` usually takes one request. Its `id` takes two, and shows at which address the site itself has it. */
export async function visit(post: KnownPost, client: OldSiteClient, site: Site, by: 'id' | 'path'): Promise<Visit> {
  const ask = async (address: string): Promise<Visit> => visitOf(await client.follow(address), post, client, site);
  const byId = `${site.homePath}/?p=${post.id}`;
  const addresses = [
    byId,
    ...(post.oldUrl && addressKey(post.oldUrl) !== addressKey(byId) ? [encodeAddress(post.oldUrl)] : []),
  ];
  const [start = byId, other] = by === 'id' ? addresses : addresses.reverse();
  try {
    if (client.isHeadless) return await fromApi(post, post.oldUrl ?? byId, client, site);
    let first = await ask(start);
    // Some types do not answer to their id, and a cache may give the front page whatever the query.
    const isUnproven = (one: Visit): boolean =>
      one.outcome === 'shown' && one.address === byId && !identityOf(one.pages.join()).postId;
    if ((first.outcome !== 'shown' || isUnproven(first)) && other) {
      const second = await ask(other);
      const isBetter =
        second.outcome === 'shown'
          ? !isUnproven(second)
          : second.outcome === 'hidden' && first.outcome !== 'hidden' && by === 'id';
      if (isBetter) first = second;
    }
    if (first.outcome !== 'shown') return first;

    const { address, pages } = first;
    if (pages.every(isBlankPage))
      return client.hasNoTheme
        ? await fromApi(post, address, client, site)
        : { outcome: 'unknown', why: 'its page is blank', address, isError: true };
    if (post.pageCount > MOST_PAGES) return { outcome: 'unknown', why: `it has over ${MOST_PAGES} pages`, address };
    for (let number = 2; number <= post.pageCount; number++) {
      const next = await ask(`${address}${address.includes('?') ? '&' : '?'}page=${number}`);
      if (next.outcome !== 'shown')
        return { outcome: 'unknown', why: 'one of its further pages is not shown', address };
      // A theme may show all of them at once.
      if (addressKey(next.address) !== addressKey(address) || next.pages[0] !== pages[0]) pages.push(...next.pages);
    }
    return first;
  } catch (error) {
    if (error instanceof Failure) return { outcome: 'unknown', why: error.message, isError: true };
    throw error;
  }
}

function visitOf(arrival: Arrival, post: KnownPost, client: OldSiteClient, site: Site): Visit {
  const hidden = (why: string): Visit => ({ outcome: 'hidden', why });
  const unknown = (why: string): Visit => ({ outcome: 'unknown', why });
  const failed = (why: string): Visit => ({ outcome: 'unknown', why, isError: true });
  if (arrival.end === 'circle') return failed('it redirects in a circle');
  if (arrival.end === 'elsewhere') {
    const { href, origin, pathname } = arrival.url;
    const isLanguage = [...(site.languages?.byCode.values() ?? [])].some(({ host }) => host === hostOf(href));
    return isLanguage ? unknown("it is on its language's own host") : hidden(`sends visitors to ${origin}${pathname}`);
  }

  const { page, address } = arrival;
  const { path } = splitAddress(address);
  const { postId, kind, canonical } = identityOf(page.text);
  if (page.header('cf-mitigated')) return failed('a firewall asks for proof of a browser');
  if (kind === 'login' || /\/(?:wp-login\.php|wp-admin\/)/.test(path))
    return hidden('sends visitors to its login page');
  if ([401, 402, 403, 404, 410, 451].includes(page.status)) return hidden(`answers ${page.status}`);
  if (page.status !== 200) return failed(`the server answered ${page.status}`);
  if (!isHtml(page)) return unknown('the reply is not HTML');
  if (kind === 'not found') return hidden('shows its "not found" page');
  const forward = URL.parse(forwardOf(page.text) ?? 'about:blank', site.home + path);
  if (forward && client.addressOf(forward)) return hidden(`sends visitors to ${forward.pathname}`);
  if (postId !== undefined && postId !== post.id) return hidden(`shows post ${postId} instead, at ${path}`);
  const isAtOwnAddress = addressKey(path) === addressKey(post.oldUrl ?? '');
  if (kind === 'list' || (post.id === site.postsPageId && isAtOwnAddress))
    // WordPress answers with the front page for a type that has an address but is not public.
    return isAtOwnAddress && post.type === 'page'
      ? { outcome: 'unknown', why: 'its page is a list of posts', address, isList: true }
      : hidden(`shows a list of posts instead, at ${path}`);
  if (!postId && !isAtOwnAddress && /[?&](?:redirect|return|next)\w*=/i.test(address))
    return hidden(`sends visitors to ${path}`);

  // Where WordPress's own redirect is switched off, the page still names its address.
  const named = postId && /[?&]p=\d+$/.test(address) && canonical && URL.canParse(canonical);
  return { outcome: 'shown', address: (named && client.addressOf(new URL(canonical))) || address, pages: [page.text] };
}

function isHtml(page: Page): boolean {
  return /html|^$/i.test(page.header('content-type'));
}

/** A site without a theme, or with one that draws in the browser, shows its posts through the REST API. */
async function fromApi({ id, type }: KnownPost, address: string, client: OldSiteClient, site: Site): Promise<Visit> {
  const get = async (route: string): Promise<JsonObject> => {
    const arrival = await client.follow(`${site.homePath}/?rest_route=/wp/v2/${route}`);
    return asObject(parseJson(arrival.end === 'page' && arrival.page.status === 200 ? arrival.page.text : ''));
  };
  const base =
    type === 'post' || type === 'page'
      ? `${type}s`
      : asText((await get(`types/${encodeURIComponent(type)}`)).rest_base) || type;
  const { rendered } = asObject((await get(`${encodeURIComponent(base)}/${id}`)).content);
  return typeof rendered === 'string'
    ? { outcome: 'shown', address, pages: [`<body><div class="entry-content">${rendered}</div></body>`] }
    : { outcome: 'unknown', why: 'its page is blank, and the REST API does not give it', address, isError: true };
}
