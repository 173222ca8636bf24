import { percentDecode } from '../../src/support/percent-decode.ts';
import type { Link } from './structure.ts';

/** Reads `url:https%3A%2F%2F…|title:…|target:_blank`. Themes' elements have copied this form, and some store a plain URL instead. */
export function decodeLink(value = ''): Link {
  if (!isLinkField(value)) return { url: value.replace(/^\|+$/, '') };
  const field = (name: string): string => percentDecode(new RegExp(`(?:^|\\|)${name}:([^|]*)`).exec(value)?.[1] ?? '');
  return { url: field('url'), newTab: field('target').includes('_blank'), nofollow: field('rel').includes('nofollow') };
}

export function isLinkField(value: string): boolean {
  return /^(?:\|*(?:url|title|target):[^\s|]*)(?:\||$)/.test(value);
}
