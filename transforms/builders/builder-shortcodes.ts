import { diviShortcode } from '../../plugins/divi/shortcode.ts';
import { templateShortcode } from '../../plugins/elementor/templates.ts';
import { templatera, wpbakeryShortcode } from '../../plugins/wpbakery/shortcode.ts';
import type { ShortcodeHandler } from '../shortcodes/shortcode-handler.ts';

/** The handler of a shortcode that is an element of a page builder. Its prefix tells, since themes add elements. */
export function builderHandlerFor(name: string): ShortcodeHandler | undefined {
  if (name.startsWith('vc_')) return wpbakeryShortcode;
  if (name.startsWith('et_pb_')) return diviShortcode;
  if (name === 'templatera') return templatera;
  return name === 'elementor-template' ? templateShortcode : undefined;
}
