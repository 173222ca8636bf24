import type { CheerioAPI } from 'cheerio';
import type { BlockContext } from '../../src/model/context.ts';
import { metaValue } from '../../src/model/wordpress.ts';
import { entryFor } from '../../src/support/collections.ts';
import { asObject, asText, type Json, type JsonObject } from '../../src/support/json.ts';
import { keepAllowedHtml } from '../html/allowed-html.ts';
import { parseFragment } from '../html/fragment.ts';
import { safeUrl } from '../html/safe-url.ts';
import { liveUrlOf } from '../links/upload-url.ts';

/** An element, and its attribute. Without one, the element's content. */
type Slot = [selector: string, attribute?: string];

/** Where each attribute that can be bound stands in its block's saved HTML. */
const SLOTS: Record<string, Record<string, Slot>> = {
  'core/paragraph': { content: ['p'] },
  'core/heading': { content: ['h1, h2, h3, h4, h5, h6'] },
  'core/list-item': { content: ['li'] },
  'core/image': { url: ['img', 'src'], alt: ['img', 'alt'], title: ['img', 'title'], caption: ['figcaption'] },
  'core/button': { text: ['a, button'], url: ['a', 'href'], linkTarget: ['a', 'target'], rel: ['a', 'rel'] },
};

const OVERRIDES = 'core/pattern-overrides';

/** Puts the values that a block is bound to in place of those that it saved. */
export function applyBindings(name: string, attributes: JsonObject, html: string, context: BlockContext): string {
  if (!attributes.metadata) return html;
  const metadata = asObject(attributes.metadata);
  const slots = metadata.bindings && entryFor(SLOTS, name);
  if (!slots) return html;

  const bindings = asObject(metadata.bindings);
  let $: CheerioAPI | undefined;
  for (const [attribute, slot] of Object.entries(slots)) {
    const binding = asObject(bindings[attribute] ?? bindings.__default);
    if (!binding.source) continue;
    const value =
      binding.source === OVERRIDES ? override(metadata, attribute, context) : boundValue(binding, slot, context);
    if (value === undefined) continue;
    $ ??= parseFragment(html);
    fill($, slot, value);
  }
  return $?.html() ?? html;
}

function override(metadata: JsonObject, attribute: string, { overrides }: BlockContext): string | undefined {
  const own = asObject(entryFor(overrides, asText(metadata.name)) ?? entryFor(overrides, asText(metadata.id)));
  return textOf(asObject(own.values ?? own)[attribute]);
}

function boundValue({ source, args }: JsonObject, [, attribute]: Slot, context: BlockContext): string | undefined {
  const { key, field } = asObject(args);
  if (source === 'core/post-meta') {
    // WordPress never shows a key that starts with an underscore.
    const value = asText(key).startsWith('_') ? undefined : textOf(metaValue(context.post.meta, asText(key)));
    return value === undefined || attribute ? value : keepAllowedHtml(value).replaceAll(' rel="nofollow ugc"', '');
  }
  const post = source === 'core/post-data' ? context.index.find('post', context.post.id) : undefined;
  const value =
    post && (field === 'link' ? liveUrlOf(post, context.addresses) : field === 'date' ? post.facts.localDate : null);
  if (!value) context.warn('unresolved-binding', { name: asText(source) });
  return value ?? undefined;
}

function textOf(value: Json | undefined): string | undefined {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

function fill($: CheerioAPI, [selector, attribute]: Slot, value: string): void {
  const target = $(selector).first();
  if (attribute === 'src' || attribute === 'href') target.attr(attribute, safeUrl(value) ?? '').removeAttr('srcset');
  else if (attribute) target.attr(attribute, value);
  else if (selector === 'figcaption' && !value) target.remove();
  else target.html(value + $.html(target.children('ul, ol')));
}
