import { createElement, type Element } from '../html-tree.ts';
import type { State } from './state.ts';

/** WordPress makes these for its own use. Any other id may be linked to from another post, or another site. */
const GENERATED = /^(?:attachment_\d+|wp-block-file--media-.*|gallery-\d+|docs-internal-guid-.*)$/;

export function fragmentLinks(html: string): State['linksTo'] {
  let counts: Map<string, number> | undefined;
  return (id) => {
    if (!counts) {
      counts = new Map();
      for (const [, fragment = ''] of html.matchAll(/#([\w-]+)/g))
        counts.set(fragment, (counts.get(fragment) ?? 0) + 1);
    }
    return counts.get(id) ?? 0;
  };
}

/** Empty elements that take over the id of one that becomes Markdown. */
export function anchorsOf({ name, attributes }: Element, state: State): Element[] {
  const { id } = attributes;
  const oldStyle = name === 'a' && attributes.name !== id ? attributes.name : undefined;
  if (!id && !oldStyle) return [];
  return [id, oldStyle].flatMap((one) => (one && (!GENERATED.test(one) || state.linksTo(one) > 0) ? anchor(one) : []));
}

export function anchor(id: string): Element {
  return { ...createElement('span'), attributes: { id } };
}

/** For an element that stays HTML after its anchor was written. */
export function withoutId(element: Element): Element {
  const { id: _id, ...attributes } = element.attributes;
  return { ...element, attributes };
}
