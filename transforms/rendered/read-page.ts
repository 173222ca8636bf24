import type { CheerioAPI } from 'cheerio/slim';
import type { Seen } from '../../src/model/old-page.ts';
import { cleanRendered } from './clean-rendered.ts';
import { type Elements, eachOf } from './elements.ts';
import { findContent, findMainPart, parsePage } from './find-content.ts';
import { countWords, countWordsBesideLinks, lineKey, linesOf } from './passages.ts';
import { seenOn } from './seen.ts';
import { isProse, type Theme } from './theme.ts';

/** What a visitor gets of a post. */
export interface Shown {
  seen: Seen;
  /** Cleaned, and without what plugins add to every post. Undefined where it cannot be told from the theme. */
  content: string | undefined;
  /** Whether a password field, or a few words that ask the visitor to log in or pay, stand where the content belongs. */
  asksForLogin: boolean;
}

/** The main part of a page also has a byline, which must not pass for the content of an empty post. */
const LEAST_WORDS_OF_MAIN_PART = 25;
const LONGEST_TEASER = 100;
const LOGIN_LINK = 'a[href*="wp-login.php"], a[href*="redirect_to="]';
const LOGIN_WORDS =
  /\b(?:(?:log|sign) ?in|subscribe|register|join)\b[^.]{0,40}\bto (?:read|view|see|access|continue|unlock)|must be (?:logged|signed) in|(?:members|subscribers)[ -]only|(?:only|restricted|reserved|available) (?:for|to) (?:\w+ )?(?:members|subscribers)/i;

/** Reads the pages that a post is split into. Throws a `RangeError` where one is nested too deep. */
export function readPages(pages: string[], id: number, theme: Theme): Shown {
  const parts = pages.map((page) => readPage(page, id, theme));
  const contents = parts.flatMap(({ content }) => content ?? []);
  return {
    seen: seenOn(pages),
    content: contents.length === parts.length ? contents.join('\n') : undefined,
    asksForLogin: parts.some(({ asksForLogin }) => asksForLogin),
  };
}

function readPage(page: string, id: number, theme: Theme): Omit<Shown, 'seen'> {
  const $ = parsePage(page);
  const container = findContent($, id, theme.containers);
  const main = findMainPart($, id);
  const asks = asksForLogin(container ?? main ?? ($.root() as unknown as Elements));
  const content = container && contentOf($, container, theme);
  if (content && !isBlank(content)) return { content, asksForLogin: asks };

  const asksInMain = main !== undefined && asksForLogin(main);
  const wider = main && contentOf($, main, theme);
  const isContent = wider !== undefined && countWordsBesideLinks(wider) >= LEAST_WORDS_OF_MAIN_PART;
  return { content: isContent ? wider : content, asksForLogin: asks || asksInMain };
}

export function isBlank(html: string): boolean {
  return (
    !/<(?:img|iframe|video|audio|object|embed|svg)[\s>]|\sdata-(?:block|embed)=/i.test(html) && countWords(html) === 0
  );
}

function asksForLogin(part: Elements): boolean {
  if (part.find('input[type=password]').length > 0) return true;
  const html = part.html() ?? '';
  return (
    countWordsBesideLinks(html) <= LONGEST_TEASER &&
    (part.find(LOGIN_LINK).not('#respond a').length > 0 || LOGIN_WORDS.test(linesOf(html).join(' ')))
  );
}

function contentOf($: CheerioAPI, container: Elements, { additions, lines }: Theme): string {
  for (const selector of additions)
    for (const child of eachOf($, container.children(selector))) if (!isProse(child, lines)) child.remove();
  const children = eachOf($, container.children()).filter((child) => !isBlank($.html(child)));
  const usualIn = (child: Elements): boolean[] => linesOf($.html(child)).map((line) => lines.has(lineKey(line)));
  const isUsual = (child: Elements): boolean => usualIn(child).length > 0 && usualIn(child).every(Boolean);
  const isLinks = (child: Elements): boolean => {
    const besideLinks = child.clone();
    besideLinks.find('a, button').remove();
    return usualIn(child).length > 0 && (child.is('a') || usualIn(besideLinks).every(Boolean));
  };

  // Only at the two ends, since a line such as "Ingredients" may be on every page and still be content.
  for (const child of children) {
    if (!isUsual(child) || child.is('h1, h2, h3, h4, h5, h6')) break;
    child.remove();
  }
  const tail = children.slice(children.findLastIndex((child) => !isUsual(child) && !isLinks(child)) + 1);
  const start = tail.findIndex((child) => usualIn(child)[0]);
  if (start >= 0) for (const child of tail.slice(start)) child.remove();
  return cleanRendered(container.html() ?? '');
}
