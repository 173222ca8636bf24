import { asObject, definePlugin, namesIn } from '../../../src/plugin-kit.ts';
import { seoAudit } from '../../shared/audit-notes.ts';
import { seoHooks } from '../shared/hooks.ts';
import { rankMathRules } from './rules.ts';
import { RANK_MATH_SEO } from './seo.ts';

export const rankMath = definePlugin({
  name: 'Rank Math',
  folders: ['seo-by-rank-math'],
  audit: seoAudit(', and its rules redirects.'),
  tables: {
    rank_math_redirections: {
      columns: '#id sources url_to #header_code #hits status=active created updated last_accessed',
      key: ['id'],
    },
  },
  bookkeeping: {
    types: ['rank_math_schema'],
    tables: namesIn('rank_math_internal_* rank_math_analytics_* rank_math_404_logs rank_math_redirections_cache'),
    postMeta: namesIn(
      'rank_math_seo_score rank_math_og_content_image rank_math_internal_links_processed rank_math_analytic_object_id',
    ),
  },

  async site({ site, reader }) {
    const strips = asObject(await reader.option('rank-math-options-general')).strip_category_base === 'on';
    return strips && site.activePlugins?.includes('seo-by-rank-math') ? { hidesCategoryBase: true } : undefined;
  },

  ...seoHooks(RANK_MATH_SEO),
  redirects: rankMathRules,
});
