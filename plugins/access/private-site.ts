import { asId, asObject, asText, type Plugin, type PluginSource } from '../../src/plugin-kit.ts';
import { closingSite, forLoggedIn, forVisitors, isOn, LOGGED_IN, settingsIn } from '../shared/access.ts';

/** A plugin that showed no page at all to visitors, where `closes` says that it was set to. */
function privateSite(
  name: string,
  folder: string,
  closes: (source: PluginSource) => Promise<unknown>,
  to = LOGGED_IN,
  more: Partial<Plugin> = {},
): Plugin {
  return {
    name,
    folders: [folder],
    audit: { data: 'carried', note: 'If it closed the site, every post is private.' },
    ...closingSite(closes, to),
    ...more,
  };
}

const isListed = ({ site }: PluginSource, folder: string): boolean => site.activePlugins?.includes(folder) === true;

// Developers close a site with these while they build it, so one that is switched off is no evidence.
export const PRIVATE_SITES: Plugin[] = [
  privateSite('Force Login', 'wp-force-login', async (source) => isListed(source, 'wp-force-login')),
  privateSite(
    'Password Protected',
    'password-protected',
    async ({ isActive, reader }) => isActive && asId(await reader.option('password_protected_status')),
    'password',
  ),
  privateSite(
    'My Private Site',
    'jonradio-private-site',
    async ({ isActive, reader }) => isActive && asObject(await reader.option('jr_ps_settings')).private_site,
    LOGGED_IN,
    {
      rulesIn: 'database',
      gates: {
        shortcodes: {
          privacy: ({ 'hide-if': who }) =>
            who === 'logged-out' ? forLoggedIn() : who === 'logged-in' ? forVisitors() : undefined,
        },
      },
    },
  ),
  privateSite(
    'SeedProd',
    'coming-soon',
    async ({ isActive, reader }) => {
      const { enable_coming_soon_mode, enable_maintenance_mode } = await settingsIn(reader, 'seedprod_settings');
      // Where versions before 6 kept both.
      const { status } = await settingsIn(reader, 'seed_csp4_settings_content');
      return (
        isActive &&
        (enable_coming_soon_mode === undefined
          ? asId(status)
          : isOn(enable_coming_soon_mode) || isOn(enable_maintenance_mode))
      );
    },
    LOGGED_IN,
    {
      folders: ['coming-soon', 'seedprod-coming-soon-pro-5', 'seedprod'],
      storage: ['seedprod*', '_seedprod*', 'seed_csp*'],
    },
  ),
  {
    name: 'Elementor maintenance mode',
    ...closingSite(
      async (source) =>
        isListed(source, 'elementor') && (await source.reader.option('elementor_maintenance_mode_mode')),
    ),
  },
  {
    name: 'WooCommerce coming soon',
    ...closingSite(async (source) => {
      const options = await source.reader.options(['woocommerce_coming_soon', 'woocommerce_store_pages_only']);
      return (
        isListed(source, 'woocommerce') &&
        isOn(options.woocommerce_coming_soon) &&
        !isOn(options.woocommerce_store_pages_only)
      );
    }),
  },
  { name: 'WordPress.com', ...closingSite(async ({ reader }) => asText(await reader.option('blog_public')) === '-1') },
  privateSite(
    'Restricted Site Access',
    'restricted-site-access',
    async ({ isActive, reader }) => isActive && asId(await reader.option('blog_public')) === 2,
  ),
];
