import { ELEMENTOR_DATA, elementsOfPost } from '../../plugins/elementor/elements.ts';
import { isUnderstood } from '../../plugins/elementor/render.ts';
import type { Meta } from '../../src/model/wordpress.ts';

/** Caches, and the state of the editors. What an author typed, such as a page's own CSS, is not among them. */
const BOOKKEEPING = new RegExp(
  `^(?:${[
    '_elementor_(?:css|page_assets|controls_usage|element_cache|inline_svg|screenshot.*|(?:pro_)?version|edit_mode|template_type)',
    '_wpb_(?:vc_js_status|vc_editor_type|shortcodes_(?:custom|default)_css.*)|_vc_post_settings',
    '_et_pb_(?:use_builder|use_divi_5|built_for_post_type|show_page_creation|first_image|truncate_post.*)',
    '_et_builder_.*|_(?:et|divi)_dynamic_(?:assets_)?cached_.*|et_enqueued_post_fonts',
  ].join('|')})$`,
);

/** Deletes the keys that become a post's content, and the builders' caches. */
export function takeBuilderMeta(meta: Meta): void {
  const elements = elementsOfPost(meta);
  if (elements?.every(isUnderstood)) meta.delete(ELEMENTOR_DATA);
  for (const key of meta.keys()) if (BOOKKEEPING.test(key)) meta.delete(key);
}
