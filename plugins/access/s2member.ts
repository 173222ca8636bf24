import {
  asId,
  asText,
  definePlugin,
  type Gate,
  type JsonObject,
  metaValue,
  type PluginSource,
} from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, forVisitors, idsIn, itemsIn, LOGGED_IN, settingsIn, withDescendants } from '../shared/access.ts';

const CAPABILITIES = 's2member_ccaps_req';

interface Level {
  to: string;
  /** Ids, `all`, or `all-` and a type. */
  posts: string[];
  pages: string[];
  /** The ids of categories and `all`, and tags by their names or slugs. */
  categories: string[];
  tags: string[];
  addresses: string[];
}

async function readLevels({ reader }: PluginSource): Promise<{ levels: Level[]; open: number | null }> {
  const options = await settingsIn(reader, 'ws_plugin__s2member_options');
  const numbers = new Set(Object.keys(options).flatMap((key) => /^level(\d+)_/.exec(key)?.[1] ?? []));
  const categories = numbers.size > 0 ? await reader.termsOfTaxonomy('category') : [];
  const levels = Array.from(numbers, (number): Level => {
    const {
      [`level${number}_catgs`]: chosen,
      [`level${number}_ptags`]: tags,
      [`level${number}_ruris`]: addresses,
    } = options;
    return {
      to: number === '0' ? LOGGED_IN : `level:${number}`,
      posts: itemsIn(options[`level${number}_posts`]),
      pages: itemsIn(options[`level${number}_pages`]),
      categories: [...itemsIn(chosen), ...withDescendants(idsIn(chosen), categories).map(String)],
      tags: itemsIn(asText(tags).toLowerCase().replaceAll(';', ',')),
      // The rest of one with a replacement code differs for each member.
      addresses: asText(addresses)
        .split('\n')
        .flatMap((line) => line.replace(/%%.*/, '').trim() || []),
    };
  });
  const sold = itemsIn(options.specific_ids);
  const buyers = { to: 'buyers', posts: sold, pages: sold, categories: [], tags: [], addresses: [] };
  return { levels: [...levels, buyers], open: asId(options.membership_options_page) };
}

/** Its conditions are calls of PHP functions. A visitor meets only those that deny something of the user. */
function condition(attributes: JsonObject): Gate {
  const tests = Object.values(attributes)
    .map(asText)
    .filter((text) => !/^(?:and|&&|&amp;&amp;)$/i.test(text));
  const isOfVisitors = /^(?:!(?:is_user_logged_in|current_user_(?:is|can))|current_user_(?:is_not|cannot))\(/;
  return tests.length > 0 && tests.every((test) => isOfVisitors.test(test)) ? forVisitors() : { to: ['members'] };
}

export const s2Member = definePlugin({
  name: 's2Member',
  folders: ['s2member'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['*s2member*', 's2Member-*'],

  setup: readLevels,
  survey: {
    metaKeys: [CAPABILITIES],
    post({ row: { ID, post_type: type }, meta, terms }, _, { levels, open }) {
      const covers = ({ posts, pages, categories, tags }: Level): boolean =>
        [String(ID), 'all', `all-${type}`, `all-${type}s`].some((item) =>
          (type === 'page' ? pages : posts).includes(item),
        ) ||
        terms.some(({ type, facts, title, slug }) =>
          type === 'category'
            ? categories.includes('all') || categories.includes(String(facts.termId))
            : type === 'post_tag' && ['all', title.toLowerCase(), slug].some((name) => tags.includes(name)),
        );
      const to = [
        ...levels.filter(covers).map((level) => level.to),
        ...itemsIn(metaValue(meta, CAPABILITIES)).map((name) => `capability:${name}`),
      ];
      return to.length > 0 && ID !== open ? { restrictedTo: to } : undefined;
    },
  },
  gates: {
    address: (url, { levels }) => {
      const to = levels
        .filter(({ addresses }) => addresses.some((part) => url.includes(part)))
        .map((level) => level.to);
      return to.length > 0 ? to : undefined;
    },
    // One within another has an underscore more. Its `[else]` is for some members too, so that stays closed.
    shortcodes: { '*s2If': condition },
  },
});
