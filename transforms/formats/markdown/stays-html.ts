import { type Element, isBlank } from '../html-tree.ts';

const HIDDEN = /display\s*:\s*none|visibility\s*:\s*hidden/i;
/** On a few words, these say something about them. On a block they are design, which is left to the new site. */
const STRESSED =
  /(?:^|[;\s])(?:(?:background-)?color\s*:|text-decoration[\w-]{0,6}\s*:\s*(?:under|line)|font-weight\s*:\s*(?:bold|[6-9]00)|font-style\s*:\s*italic)/i;
/** A network's script finds these quotes by their class, and replaces them with the post. */
const EMBEDDED_POST = /twitter-(?:tweet|video)|instagram-media|(?:tiktok|bluesky|reddit)-embed|wp-embedded-content/;

/** Whether an attribute says something that Markdown has no way to. Classes, sizes and most styles are only looks. */
export function staysHtml(element: Element): boolean {
  const { name, attributes } = element;
  for (const key in attributes) {
    const value = attributes[key] ?? '';
    switch (key) {
      case 'data-block':
      case 'data-embed':
      case 'data-shortcode':
      case 'data-widget':
      case 'lang':
      case 'hidden':
      case 'download':
      case 'usemap':
        return true;
      case 'data-src':
      case 'data-lazy-src':
      case 'data-original':
        // The element's own `src`, if it has one, is then a placeholder.
        if (value !== attributes.src) return true;
        break;
      case 'dir':
        if (value !== 'auto') return true;
        break;
      case 'style':
        if (HIDDEN.test(value) || (name === 'span' && element.children.length > 0 && STRESSED.test(value))) return true;
        break;
      case 'color':
        if (name === 'font') return true;
        break;
      case 'class':
        if (name === 'blockquote' && EMBEDDED_POST.test(value)) return true;
        break;
      default:
        // An empty element with settings is where a script puts a map, a form or a calendar.
        if (name === 'div' && (key === 'id' || key.startsWith('data-')) && element.children.every(isBlank)) return true;
    }
  }
  return false;
}
