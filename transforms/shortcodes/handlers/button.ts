import { decodeHTML } from 'entities/decode';
import type { ShortcodeHandler } from '../../../src/model/context.ts';
import { element, escapeText } from '../../html/element.ts';
import { safeUrl } from '../../html/safe-url.ts';

/** Many themes have a `[button]`, and they agree on little more than its name. */
export const button: ShortcodeHandler = ({ attributes, html }) => {
  const href = safeUrl(decodeHTML(attributes.url ?? attributes.link ?? attributes.href ?? ''));
  const label = html.trim() || escapeText(decodeHTML(attributes.text ?? attributes.label ?? attributes.title ?? ''));
  if (!href || !label) return undefined;
  const newTab = /blank|new/.test(attributes.target ?? '');
  return element('a', { class: 'button', href, target: newTab && '_blank', rel: newTab && 'noopener' }, label);
};
