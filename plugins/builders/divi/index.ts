import { asObject, definePlugin, namesIn } from '../../../src/plugin-kit.ts';
import { forLoggedIn } from '../../shared/access.ts';
import { BUILDER_AUDIT } from '../../shared/audit-notes.ts';
import { diviConditions } from '../../shared/divi-conditions.ts';
import { diviBlock } from './blocks.ts';
import { diviShortcode } from './shortcode.ts';

export const divi = definePlugin({
  name: 'Divi',
  folders: ['divi-builder'],
  audit: BUILDER_AUDIT,
  bookkeeping: {
    types: namesIn('et_pb_layout et_template et_theme_builder et_header_layout et_body_layout et_footer_layout'),
    taxonomies: namesIn('layout_type layout_category layout_tag layout_pack scope module_width'),
    postMeta: namesIn(`
      _et_pb_use_builder _et_pb_use_divi_5 _et_pb_built_for_post_type _et_pb_show_page_creation _et_pb_first_image
      _et_pb_truncate_post* _et_builder_* _et_dynamic_cached_* _et_dynamic_assets_cached_* _divi_dynamic_cached_*
      _divi_dynamic_assets_cached_* et_enqueued_post_fonts`),
  },
  embeddedTypes: { et_pb_layout: ['_et_pb_excluded_global_options'] },

  gates: {
    blocks: {
      'divi/*'(attributes) {
        const rules = diviConditions(attributes).map(
          ({ conditionSettings }) => asObject(conditionSettings).displayRule,
        );
        return rules.includes('loggedIn') ? forLoggedIn() : undefined;
      },
    },
  },
  // The prefixes tell, since each release adds modules.
  shortcodes: { 'et_pb_*': { convert: diviShortcode, isElement: true } },
  blocks: { 'divi/*': diviBlock },
});
