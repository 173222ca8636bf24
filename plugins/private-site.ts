import { asId, asObject, definePlugin, type Plugin, type PluginSource } from '../src/plugin-kit.ts';
import { LOGGED_IN } from './shared/access.ts';

/** A plugin that showed no page at all to visitors, where `isOn` says that it was set to. */
function privateSite(
  name: string,
  folder: string,
  isOn: (source: PluginSource) => Promise<unknown>,
  to = LOGGED_IN,
): Plugin {
  return definePlugin({
    name,
    folders: [folder],
    audit: { data: 'carried', note: 'If it closed the site, every post is private.' },
    setup: async (source) => Boolean(await isOn(source)),
    survey: { post: { load: (_rows, _source, isClosed) => (isClosed ? () => ({ restrictedTo: [to] }) : undefined) } },
  });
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
  ),
  privateSite(
    'Restricted Site Access',
    'restricted-site-access',
    async ({ isActive, reader }) => isActive && asId(await reader.option('blog_public')) === 2,
  ),
];
