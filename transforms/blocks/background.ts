import { asObject, asText, type JsonObject } from '../../src/support/json.ts';
import { parseFragment } from '../html/fragment.ts';

const PROPERTIES = {
  backgroundSize: 'size',
  backgroundPosition: 'position',
  backgroundRepeat: 'repeat',
  backgroundAttachment: 'attachment',
};

/** A background picture is in a block's attributes only. WordPress adds it to the outer element when it renders. */
export function addBackground(attributes: JsonObject, html: string): string {
  if (!attributes.style) return html;
  const background = asObject(asObject(attributes.style).background);
  const url = asText(asObject(background.backgroundImage).url);
  const [outerTag] = /<[a-z][^<>]*>/i.exec(url && html) ?? [];
  if (!outerTag) return html;

  const values: JsonObject = { backgroundSize: 'cover', ...background };
  const rules = Object.entries(PROPERTIES).flatMap(([key, property]) => {
    const value = asText(values[key]);
    return /^[\w\s%.-]+$/.test(value) ? `background-${property}:${value}` : [];
  });
  const image = `background-image:url('${url.replace(/['\\\n]/g, (character) => (character === "'" ? '%27' : encodeURI(character)))}')`;

  const $ = parseFragment(outerTag);
  const outer = $('*').first();
  outer.attr('style', [outer.attr('style')?.replace(/;$/, ''), image, ...rules].filter(Boolean).join(';'));
  return html.replace(outerTag, () => $.html().replace(/<\/[\w-]+>$/, ''));
}
