import { asId, asObject, asText, definePlugin, mapValues, metaValue, type Plugin } from '../../src/plugin-kit.ts';

const AUDIT = { data: 'carried', note: 'The addresses that it gave become redirects.' } as const;

const customPermalinks = definePlugin({
  name: 'Custom Permalinks',
  folders: ['custom-permalinks'],
  audit: AUDIT,
  /** The terms' addresses, which it stores as the keys of one option. */
  setup: async ({ reader }) =>
    new Map(
      Object.entries(asObject(await reader.option('custom_permalink_table'))).map(([path, term]) => [
        asId(asObject(term).id),
        path,
      ]),
    ),
  survey: {
    metaKeys: ['custom_permalink'],
    post: ({ meta }) => ({ permalink: asText(metaValue(meta, 'custom_permalink')) || undefined }),
    term: ({ row }, _, paths) => ({ permalink: paths.get(row.term_id) }),
  },
});

const permalinkManager = definePlugin({
  name: 'Permalink Manager',
  folders: ['permalink-manager'],
  audit: AUDIT,
  /** It stores no final slash, and adds one where the site's permalinks have it. */
  async setup({ reader, site }) {
    const slash = site.permalinkStructure.endsWith('/') ? '/' : '';
    return mapValues(asObject(await reader.option('permalink-manager-uris')), (stored) => {
      const path = asText(stored).replace(/\/$/, '');
      return path ? path + (/\.\w{2,5}$/.test(path) ? '' : slash) : undefined;
    });
  },
  survey: {
    post: ({ row }, _, paths) => ({ permalink: paths[row.ID] }),
    term: ({ row }, _, paths) => ({ permalink: paths[`tax-${row.term_id}`] }),
  },
});

const pageLinksTo = definePlugin({
  name: 'Page Links To',
  folders: ['page-links-to'],
  audit: { data: 'carried', note: "A post's old addresses lead where it sent them." },
  survey: {
    metaKeys: ['_links_to'],
    // Without the plugin, visitors got the post itself.
    post: ({ meta }, { isActive }) => ({ leadsTo: (isActive && asText(metaValue(meta, '_links_to'))) || undefined }),
  },
});

export const PERMALINK_PLUGINS: Plugin[] = [customPermalinks, permalinkManager, pageLinksTo];
