import { asList, asObject, asText, definePlugin, namesIn } from '../../../src/plugin-kit.ts';
import { seoAudit } from '../../shared/audit-notes.ts';
import { regexUnderHome, underHome } from '../../shared/home-paths.ts';
import { seoHooks } from '../shared/hooks.ts';
import { YOAST_SEO } from './seo.ts';

export const yoast = definePlugin({
  name: 'Yoast SEO',
  folders: ['wordpress-seo'],
  audit: seoAudit(", and Premium's rules redirects."),
  bookkeeping: {
    tables: ['yoast_*'],
    postMeta: namesIn(`
      _yoast_wpseo_linkdex _yoast_wpseo_content_score _yoast_wpseo_estimated-reading-time-minutes
      _yoast_wpseo_wordproof_timestamp`),
    userMeta: ['*yoast_notifications'],
  },

  async site({ site, reader }) {
    const strips = asObject(await reader.option('wpseo_titles')).stripcategorybase === true;
    return strips && site.activePlugins?.includes('wordpress-seo') ? { hidesCategoryBase: true } : undefined;
  },

  ...seoHooks(YOAST_SEO),

  async redirects({ site: { homePath, activePlugins }, reader }) {
    const rules = asList(await reader.option('wpseo-premium-redirects-base')).map(asObject);
    return rules.map(({ origin, url, type, format }, position) => ({
      origin: `Yoast SEO Premium rule ${position + 1}`,
      match: format === 'regex' ? 'regex' : 'exact',
      from: (format === 'regex' ? regexUnderHome : underHome)(asText(origin), homePath),
      to: underHome(asText(url), homePath),
      status: Number(type),
      dormant: activePlugins?.includes('wordpress-seo-premium') === false,
    }));
  },
});
