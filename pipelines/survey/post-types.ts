import type { TypeOptions } from '../../src/model/options.ts';

// biome-ignore format: a list of names reads best as one paragraph
const MACHINERY = new Set([
  'revision', 'custom_css', 'customize_changeset', 'oembed_cache', 'user_request', 'wp_block', 'wp_template',
  'wp_template_part', 'wp_global_styles', 'wp_navigation', 'wp_font_family', 'wp_font_face', 'wp_sync_storage',
  'acf', 'acf-field', 'acf-field-group', 'acf-post-type', 'acf-taxonomy', 'acf-ui-options-page', 'product_variation',
  'shop_order', 'shop_order_refund', 'shop_order_placehold', 'shop_subscription', 'polylang_mo',
]);

// biome-ignore format: a list of names reads best as one paragraph
const PLUGIN_STORAGE = new Set([
  'wpcf7_contact_form', 'flamingo_inbound', 'flamingo_contact', 'flamingo_outbound', 'wpforms', 'nf_sub', 'feedback',
  'frm_form_actions', 'frm_styles', 'mc4wp-form', 'forminator_forms', 'shop_coupon', 'shop_webhook', 'scheduled-action',
  'edd_payment', 'edd_discount', 'redirect_rule', 'tablepress_table', 'elementor_library', 'elementor_snippet',
  'elementor_font', 'elementor_icons', 'et_pb_layout', 'et_template', 'et_theme_builder', 'et_header_layout',
  'et_body_layout', 'et_footer_layout', 'vc_grid_item', 'fl-builder-template', 'wpcode', 'custom-css-js', 'safecss',
  'jetpack_migration', 'jp_sitemap', 'jp_sitemap_master', 'jp_img_sitemap', 'amp_validated_url', 'guest-author',
  'rank_math_schema', 'cookielawinfo', 'ml-slider', 'ml-slide', 'popup_theme', 'wp_log', 'elementor_component', 'templatera',
]);

/** Names that say that a type holds what visitors typed or what a plugin recorded. */
const STORAGE_NAME =
  /(?:^|[_-])(?:logs?|forms?|submissions?|forms?[_-]entr(?:y|ies)|leads?|subscribers?|orders?|payments?|cache|queue)$/;

export function isPluginStorage(type: string): boolean {
  return MACHINERY.has(type) || PLUGIN_STORAGE.has(type) || STORAGE_NAME.test(type);
}

/** Why posts of a type stay behind, if they do. */
export function reasonToSkipType(type: string, { include, exclude }: TypeOptions): string | null {
  if (exclude.includes(type)) return `type left out by choice (${type})`;
  if (include.includes(type)) return null;
  if (type === 'product_variation') return 'a variation, which goes into products';
  if (type.startsWith('shop_order')) return 'an order, which is not content';
  if (MACHINERY.has(type)) return `WordPress machinery (${type})`;
  return PLUGIN_STORAGE.has(type) ? `a plugin's storage (${type}); --include-types takes it` : null;
}
