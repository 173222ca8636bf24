import { decodeHTML } from 'entities/decode';
import type { ContentHooks } from '../../model/context.ts';
import type { Conversion } from '../../model/conversion.ts';
import type { Cause } from '../../model/notices.ts';
import { stringsIn } from './links.ts';

// This reads the source in its own crude way, so that a fault in the conversion cannot hide itself.

/** With these, readers did not see all of the stored text either. */
const HIDING: Cause[] = ['hidden-block', 'live-block', 'restricted-part'];
/** Comments, scripts, tags, shortcodes' tags, URLs and smilies. */
const NOT_PROSE =
  /<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1>|$)|<[a-z/!][^<>]*>|\[\/?[a-z_][^[\]]*\]|https?:\/\/[^\s<[]+|:[a-z]+:|\((?:tm|c|r)\)/gis;
/** Chinese and Japanese have no spaces, so each character counts as a word. */
const WORD = /[\u3040-\u30FF\u3400-\u9FFF]|(?:(?![\u3040-\u30FF\u3400-\u9FFF])\p{L}){2,}/gu;

const MARK_DATA = /\sdata-(?:attrs|inner)=(?:\\".*?\\"|"[^"]*"|'[^']*')/g;

function wordsIn(text: string): string[] {
  return decodeHTML(text).toLowerCase().match(WORD) ?? [];
}

function countsOf(words: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** The source's words that the stored texts have less often or not at all. Undefined where that cannot be judged. */
export function lostWords(
  { source, causes, bodyMeta }: Conversion,
  stored: string[],
  plugins: ContentHooks,
): string[] | undefined {
  // What is only in a mark's attributes, no reader sees.
  const all = stored.join(' ').replace(MARK_DATA, '');
  // Markup may split a word in one text and not in the other, and JSON glues `\n` to one, so the best reading counts.
  const counts = new Map<string, number>();
  for (const reading of new Set([
    all,
    all.replace(/<[^<>]*>|[*_~\\]/g, ''),
    all.replace(/\\[nrt]|https?:\/\//g, ' '),
  ])) {
    for (const [word, count] of countsOf(wordsIn(reading))) counts.set(word, Math.max(count, counts.get(word) ?? 0));
  }

  // A builder's plain copy also has what its widgets fetched from elsewhere, on the day that it was saved.
  const inMeta =
    bodyMeta &&
    new Set(
      wordsIn(
        [...bodyMeta.values()].flatMap((values) => stringsIn(JSON.stringify(values)).flatMap(stringsIn)).join(' '),
      ),
    );
  const lost = wordsIn(source.replace(NOT_PROSE, ' ')).filter((word) => {
    const left = counts.get(word) ?? 0;
    counts.set(word, left - 1);
    return left <= 0 && (!inMeta || inMeta.has(word));
  });
  return lost.length > 0 && (isReplaced(source, plugins) || causes.some((cause) => HIDING.includes(cause)))
    ? undefined
    : lost;
}

/** A bound block's saved text gives way to its value, and some shortcodes store theirs encoded. */
function isReplaced(source: string, plugins: ContentHooks): boolean {
  const names = source.match(/(?<=\[)[\w-]+/g) ?? [];
  return source.includes('"bindings":') || names.some((name) => plugins.traitsOf(name)?.isEncoded);
}
