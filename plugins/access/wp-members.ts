import { asObject, asText, definePlugin, entryFor, metaValue } from '../../src/plugin-kit.ts';
import { ACCESS_AUDIT, audience, forLoggedIn, forVisitors } from '../shared/access.ts';

/** 0 opens a post, 1 blocks it, and 2 also hides it from lists. */
const BLOCK = '_wpmem_block';
const PRODUCTS = '_wpmem_products';

export const wpMembers = definePlugin({
  name: 'WP-Members',
  folders: ['wp-members'],
  audit: ACCESS_AUDIT,
  rulesIn: 'database',
  storage: ['_wpmem_*', 'wpmem*'],
  privateFolders: ['wpmembers'],
  bookkeeping: { types: ['wpmem_product'] },

  setup: async ({ reader }) => asObject(asObject(await reader.option('wpmembers_settings')).block),
  survey: {
    // The last two are from before version 3.
    metaKeys: [BLOCK, PRODUCTS, 'block', 'unblock'],
    post({ row, meta }, _, blockedTypes) {
      const isSet = (key: string): boolean =>
        Object.keys(blockedTypes).length > 0 && /^(?:1|true)$/.test(asText(metaValue(meta, key)));
      const own = asText(metaValue(meta, BLOCK)) || (isSet('block') ? '1' : isSet('unblock') ? '0' : '');
      const isBlocked = own ? own !== '0' : Number(entryFor(blockedTypes, row.post_type)) > 0;
      return isBlocked ? { restrictedTo: audience({ level: metaValue(meta, PRODUCTS) }) } : undefined;
    },
  },
  gates: {
    shortcodes: {
      wpmem_logged_in: ({ status, role, id, membership, product }) =>
        status === 'out' ? forVisitors() : { to: audience({ role, user: id, level: membership ?? product }) },
      wpmem_logged_out: forVisitors,
      'wp-members': ({ status }) => (status === 'out' ? forVisitors() : forLoggedIn()),
    },
  },
});
