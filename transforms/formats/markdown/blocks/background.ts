import { createElement, type Element, someInside } from '../../html-tree.ts';

const BACKGROUND = /background(?:-image)?\s*:[^;]{0,500}?url\(\s*(?:"([^"]+)"|'([^']+)'|([^\s"'()]+))/i;

/** The picture behind a cover or a group, which would be lost with the element's style. */
export function backgroundOf(element: Element): Element | undefined {
  const { style, 'aria-label': alt = '' } = element.attributes;
  const found = style?.includes('url(') ? BACKGROUND.exec(style) : null;
  const src = found?.[1] ?? found?.[2] ?? found?.[3];
  if (!src || someInside(element, ({ name, attributes }) => name === 'img' && attributes.src === src)) return undefined;
  return { ...createElement('img'), attributes: { src, alt } };
}
