import type { SiteContext } from '../../src/model/context.ts';
import { mapProse } from '../html/tags.ts';
import { quoteMarksOf } from './quote-marks.ts';
import { convertSmilies } from './smilies.ts';
import { typeset } from './typography.ts';

/** Typography and smilies, each where it is switched on. Tags and code samples stay as they are. */
export function texturize(html: string, { site, content }: SiteContext, { smilies = site.smilies } = {}): string {
  const marks = quoteMarksOf(site.locale);
  return mapProse(html, (text) => {
    const set = content.typography ? typeset(text, marks) : text;
    return smilies ? convertSmilies(set) : set;
  });
}
