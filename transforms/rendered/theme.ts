import type { CheerioAPI } from 'cheerio/slim';
import { type Elements, eachOf, selectorsOf } from './elements.ts';
import { findContent, findMainPart, parsePage } from './find-content.ts';
import { countWords, countWordsBesideLinks, lineKey, linesOf, wordsOf } from './passages.ts';

/** What the pages of a site have in common. */
export interface Theme {
  /** Selectors of the element around the content, the likeliest first. */
  containers: string[];
  /** Selectors of what plugins add to the content. */
  additions: string[];
  /** The `lineKey` of each line that they add. */
  lines: Set<string>;
}

export const NO_THEME: Theme = { containers: [], additions: [], lines: new Set() };

export interface Specimen {
  id: number;
  type: string;
  page: string;
  /** The post's content, as far as it is known from the source. */
  own: string;
}

const LEAST_PAGES = 3;
const LEAST_ANCHOR_WORDS = 4;
/** An element with more text of its own, such as a recipe, is content although every post has one. */
const MOST_PROSE = 2 / 3;
const CUT_SHORT = /(?:…|\.{3})\]?$/;

/** `specimens` is walked three times, so that only one page need be in memory. */
export function learnTheme(specimens: () => Iterable<Specimen>): Theme {
  const votes = new Map<string, number>();
  for (const [{ own }, $] of parsed(specimens()))
    for (const selector of containerOf($, own)) votes.set(selector, (votes.get(selector) ?? 0) + 1);
  const containers = [...votes]
    .filter(([, count]) => count > 1)
    .sort((a, b) => b[1] - a[1])
    .map(([selector]) => selector);

  const common = (namesIn: (content: Elements, own: string, $: CheerioAPI) => string[] | undefined): string[] => {
    const byType = new Map<string, string[][]>();
    for (const [{ id, type, own }, $] of parsed(specimens())) {
      const content = findContent($, id, containers) ?? findMainPart($, id);
      const names = content && namesIn(content, own, $);
      if (names) byType.set(type, [...(byType.get(type) ?? []), [...new Set(names)]]);
    }
    return [...byType.values(), [...byType.values()].flat()].flatMap(onMost);
  };
  const lines = new Set(
    common((content, own) => {
      const ours = new Set(linesOf(own).map(lineKey));
      return keysIn(content).filter((key) => !ours.has(key));
    }),
  );
  const additions = common((content, own, $) => additionsIn($, content, own, lines));
  return { containers, additions: [...new Set(additions)], lines };
}

function* parsed(specimens: Iterable<Specimen>): Iterable<[Specimen, CheerioAPI]> {
  for (const specimen of specimens) {
    try {
      yield [specimen, parsePage(specimen.page)];
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  }
}

function keysIn(element: Elements): string[] {
  return linesOf(element.html() ?? '')
    .map(lineKey)
    .filter(Boolean);
}

function onMost(pages: string[][]): string[] {
  const counts = new Map<string, number>();
  for (const name of pages.flat()) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].filter(([, count]) => count >= Math.max(LEAST_PAGES, pages.length / 2)).map(([name]) => name);
}

function isAuthors(selector: string, own: string): boolean {
  return new RegExp(`["'\\s]${selector.replace(/^[^.#]*./, '')}["'\\s]`).test(own);
}

/** The selectors of the theme's innermost element that has all of the post's own text in it. */
function containerOf($: CheerioAPI, own: string): string[] {
  const textOf = (element: Elements): string => keysIn(element).join(' ');
  let element = $.root() as unknown as Elements;
  const whole = textOf(element);
  const anchors = linesOf(own)
    .map(lineKey)
    .filter((key) => wordsOf(key).length >= LEAST_ANCHOR_WORDS && whole.includes(key));
  const ends = [...anchors.slice(0, 1), ...anchors.slice(-1)];
  let selectors: string[] = [];
  while (ends.length > 0) {
    const inner = eachOf($, element.children().not('p, nav, aside')).find((child) => {
      const text = textOf(child);
      return ends.every((anchor) => text.includes(anchor));
    });
    if (!inner || selectorsOf(inner).some((selector) => isAuthors(selector, own))) break;
    const unique = inner.is('body') ? [] : selectorsOf(inner).filter((selector) => $(selector).length === 1);
    if (unique.length > 0 || inner.is('article, main')) selectors = unique.length > 0 ? unique : [`${inner[0]?.name}`];
    element = inner;
  }
  return selectors;
}

/** Beside a post whose text is known, the elements that hold little but links and the usual lines. */
function additionsIn($: CheerioAPI, content: Elements, own: string, lines: Set<string>): string[] | undefined {
  const ours = new Set(linesOf(own).map(lineKey));
  if (!keysIn(content).some((key) => ours.has(key))) return undefined;
  return eachOf($, content.children()).flatMap((element) => {
    const keys = keysIn(element);
    if (keys.length === 0 || keys.some((key) => ours.has(key))) return [];
    return isProse(element, lines) ? [] : selectorsOf(element).filter((selector) => !isAuthors(selector, own));
  });
}

/** Whether an element has text of its own, and not just links, other posts' excerpts and the usual lines. */
export function isProse(element: Elements, usual: Set<string>): boolean {
  const html = element.html() ?? '';
  const borrowed = linesOf(html).filter((line) => usual.has(lineKey(line)) || CUT_SHORT.test(line));
  const own = countWordsBesideLinks(html) - wordsOf(borrowed.join(' ')).length;
  return !element.is('a') && own > MOST_PROSE * countWords(html);
}
