import type { CheerioAPI } from 'cheerio/slim';
import type { Seen } from '../../src/model/old-page.ts';
import { mapStrings, parseJson } from '../../src/support/json.ts';
import { parseFragment } from '../html/fragment.ts';
import { type Elements, eachOf } from './elements.ts';
import { ENDS_LINE, type Passage, SHORTEST_PASSAGE, type Stretch, wordsOf } from './passages.ts';
import { isAddress, SeenTest } from './seen.ts';

const MARK = '[data-shortcode], [data-widget], [data-block]';
/** What providers send in place of a URL, what browsers show only where they cannot play a file, and dynamic blocks. */
const NOT_COMPARED = `iframe, object, video, audio, svg, [data-embed], .wp-block-embed__wrapper, .wp-playlist, [data-block^="core/"],
  form, noscript, template, script, style`;
const MEDIA = '[data-embed], img[src], iframe[src], video[src], audio[src], source[src], a[href]';
const FILE = /^[^?#]*\/[^?#/]*[^/?#.]\.(?:pdf|zip|epub|docx?|xlsx?|pptx?|mp[34]|m4[av]|mov|wav)(?:[?#]|$)/i;

type Node = Exclude<ReturnType<Elements['contents']>[number], undefined>;
type TextNode = Extract<Node, { data: string }>;

/** The text nodes of a paragraph, a cell or the like. A mark's are a line of their own, since its plugin may have hidden them. */
interface Line {
  nodes: TextNode[];
  isInMark: boolean;
}

export interface Unseen {
  /** Without all that is counted here. */
  html: string;
  /** Of all its text. */
  words: number;
  passages: (Passage & { isInMark: boolean })[];
  /** How many players, downloads and placeholders' settings. */
  others: number;
}

/** Takes out of a post's content what a visitor did not get on its page. Throws a `RangeError` where it is nested too deep. */
export function withoutUnseen(html: string, seen: Seen): Unseen {
  const $ = parseFragment(html);
  const test = new SeenTest(seen);
  const result: Unseen = { html, words: 0, passages: [], others: 0 };
  const changed: Elements[] = [];

  for (const { nodes, isInMark } of linesIn($)) {
    const line = nodes.map(({ data }) => data).join('');
    const words = wordsOf(line);
    const some = test.unseenIn(line);
    // What is left of a hidden paragraph would be the phrases that it shares with the page.
    const stretches =
      some.flatMap((one) => one.words).length > words.length / 2 ? [{ start: 0, end: line.length, words }] : some;
    result.words += words.length;
    for (const { start, words } of stretches)
      result.passages.push({ opening: line.slice(start).trim(), words: words.length, isInMark });
    if (stretches.length > 0) changed.push(...cutOut(stretches, nodes).map((node) => $(node).parent() as Elements));
  }

  const unseenMedia = eachOf($, $(MEDIA) as Elements).filter((element) => {
    const url = element.attr('data-embed') ?? element.attr('src') ?? element.attr('href') ?? '';
    const isOwn = element.parents('[data-embed], [data-block^="core/"]').length === 0 && !url.startsWith('data:');
    return isOwn && (!element.is('a') || FILE.test(url)) && !test.hasAddress(url);
  });
  // A picture may be in a stylesheet or in a slider's own request, so on its own it proves little.
  const isProof = (element: Elements): boolean => !element.is('img') || element.closest('[data-shortcode]').length > 0;
  result.others =
    unseenMedia.filter(isProof).length +
    eachOf($, $(MARK) as Elements).filter((mark) => blankUnseenSettings(mark, test)).length;
  if (result.passages.length + result.others === 0) return result;

  for (const element of unseenMedia) {
    changed.push(element.parent());
    // A link's words have been judged on their own.
    if (element.is('a')) element.replaceWith(element.contents());
    else element.remove();
  }
  for (const element of changed) removeIfEmptied(element);
  return { ...result, html: $.html().trim() };
}

function linesIn($: CheerioAPI): Line[] {
  const [skipped, marks] = [NOT_COMPARED, MARK].map((selector) => new Set<Node>($(selector).toArray()));
  const lines: Line[] = [{ nodes: [], isInMark: false }];
  const walk = (node: Node, isInMark: boolean): void => {
    if (node.type === 'text') lines.at(-1)?.nodes.push(node);
    if (!('name' in node) || !('children' in node)) return;
    const isMark = marks?.has(node) ?? false;
    const endsLine = isMark || ENDS_LINE.test(`<${node.name}>`);
    if (endsLine) lines.push({ nodes: [], isInMark: isInMark || isMark });
    if (!skipped?.has(node)) for (const child of node.children) walk(child, isInMark || isMark);
    if (endsLine) lines.push({ nodes: [], isInMark });
  };
  for (const node of $.root().contents().toArray()) walk(node, false);
  return lines.filter(({ nodes }) => nodes.length > 0);
}

/** Returns the nodes that it changed. */
function cutOut(stretches: Stretch[], nodes: TextNode[]): TextNode[] {
  let offset = 0;
  return nodes.filter((node) => {
    const { data } = node;
    const within = (position: number): number => Math.max(0, position - offset);
    node.data = stretches.reduceRight(
      (text, { start, end }) => text.slice(0, within(start)) + text.slice(within(end)),
      data,
    );
    offset += data.length;
    return node.data !== data;
  });
}

/** A placeholder stays, but without its sentences and addresses if the page has none of them. */
function blankUnseenSettings(mark: Elements, test: SeenTest): boolean {
  const verdicts: boolean[] = [];
  const blanked = mapStrings(parseJson(mark.attr('data-attrs') ?? '') ?? null, (value) => {
    const text = value.replace(/<[^<>]*>/g, ' ');
    if (!isAddress(value) && text.split(/\p{L} \p{L}/u).length < SHORTEST_PASSAGE) return value;
    verdicts.push(isAddress(value) ? test.hasAddress(value) : test.unseenIn(text).length === 0);
    return '';
  });
  const isUnseen = verdicts.length > 0 && !verdicts.includes(true) && !mark.is('[data-block^="core/"]');
  if (isUnseen) mark.attr('data-attrs', JSON.stringify(blanked));
  return isUnseen;
}

function removeIfEmptied(element: Elements): void {
  const isEmpty =
    element.length > 0 &&
    !element.is(`${MARK}, td, th`) &&
    !element.text().trim() &&
    element.find(`${MARK}, ${MEDIA}`).length === 0;
  if (!isEmpty) return;
  const parent = element.parent();
  element.remove();
  removeIfEmptied(parent);
}
