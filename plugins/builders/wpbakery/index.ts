import { definePlugin, namesIn } from '../../../src/plugin-kit.ts';
import { BUILDER_AUDIT } from '../../shared/audit-notes.ts';
import { templatera, wpbakeryShortcode } from './shortcode.ts';

export const wpbakery = definePlugin({
  name: 'WPBakery',
  folders: ['js_composer'],
  audit: BUILDER_AUDIT,
  bookkeeping: {
    types: ['vc_grid_item', 'templatera'],
    postMeta: namesIn(`
      _wpb_vc_js_status _wpb_vc_editor_type _wpb_shortcodes_custom_css* _wpb_shortcodes_default_css* _vc_post_settings`),
  },
  embeddedTypes: { templatera: [] },

  shortcodes: {
    'vc_raw_*': { convert: wpbakeryShortcode, isElement: true, isEncoded: true },
    // The prefix tells, since themes add elements.
    'vc_*': { convert: wpbakeryShortcode, isElement: true },
    templatera: { convert: templatera, isElement: true },
  },
});
