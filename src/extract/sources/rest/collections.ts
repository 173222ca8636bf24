import { asObject, asText, type JsonObject } from '../../../support/json.ts';
import { type Api, type Query, unlessRefused } from './api.ts';

/** One list of the API: the posts of a type, the terms of a taxonomy, the users or the comments. */
export interface Collection {
  kind: 'post' | 'term' | 'user' | 'comment';
  /** The post type or the taxonomy, or else the kind. */
  name: string;
  route: string;
  /** Of a taxonomy: the field in which a post lists its terms. */
  field: string;
  /** Whether its posts have pages. */
  isViewable: boolean;
  /** What to ask for, the most first. */
  queries: Query[];
}

/** These have names for ids or belong to another post, and a visitor gets none of the rest. */
const NOT_LISTED = /^wp_(?:template|global_styles|font_)/;
const ADMINS_ONLY = ['nav_menu', 'nav_menu_item', 'wp_block', 'wp_pattern_category'];

export async function findCollections(api: Api): Promise<Collection[]> {
  const context = api.isSignedIn ? 'edit' : 'view';
  const listed = async (route: string): Promise<JsonObject[]> =>
    Object.values(asObject((await api.get(route, { context })).json))
      .map(asObject)
      .filter(({ slug }) => !NOT_LISTED.test(asText(slug)) && (api.isSignedIn || !ADMINS_ONLY.includes(asText(slug))));
  const statuses = Object.keys(
    asObject(api.isSignedIn ? await unlessRefused(api.get('wp/v2/statuses', { context })) : {}),
  );

  const collection = (kind: Collection['kind'], about: JsonObject, all: Query = {}): Collection => ({
    kind,
    name: asText(about.slug),
    route: [...(asText(about.rest_namespace) || 'wp/v2').split('/'), ...asText(about.rest_base).split('/')]
      .filter((part) => !/^\.*$/.test(part))
      .map(encodeURIComponent)
      .join('/'),
    field: asText(about.rest_base),
    isViewable: about.viewable !== false,
    queries: api.isSignedIn ? [{ context, ...all }, {}] : [{}],
  });
  const statusOf = ({ slug }: JsonObject): string =>
    slug === 'attachment' ? 'inherit,private,trash' : statuses.join() || 'any';
  return [
    collection('user', { slug: 'user', rest_base: 'users' }),
    ...(await listed('wp/v2/taxonomies')).map((about) => collection('term', about)),
    ...(await listed('wp/v2/types')).map((about) => collection('post', about, { status: statusOf(about) })),
    collection('comment', { slug: 'comment', rest_base: 'comments' }, { status: 'all', type: 'all' }),
  ];
}
