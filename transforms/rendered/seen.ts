import { decodeHTMLAttribute } from 'entities/decode';
import type { Seen } from '../../src/model/old-page.ts';
import { percentDecode } from '../../src/support/percent-decode.ts';
import { bodyOf } from './page-identity.ts';
import { linesOf, runsOf, SHORTEST_PASSAGE, type Stretch, stretchesOutside, wordsOf } from './passages.ts';

/** Scripts put what these hold on the page, such as a counter's number. A longer text is a description for others to share. */
const SHOWN_ATTRIBUTE =
  /\s(?:data-[\w-]{1,50}|placeholder|value|alt|title|aria-label)=(?:"([^"]{1,100})"|'([^']{1,100})')/g;
const FOR_SEARCH_ENGINES = /<script[^<>]*ld\+json.*?(?:<\/script>|$)|<(?:meta|link)\s[^<>]*>/gis;
const ADDRESS = /(?:\/|%2F)[^\s"'<>]+/gi;
/** Addresses and a shortcode's tags become something else on a page. */
const NOT_TEXT = /https?:\/\/\S+|\[\/?[a-z_][^[\]]*\]/gi;
/** What the conversion writes for a link that was only an icon. */
const LINK_LABEL = /^\s*[\w-]+(?:\.[\w-]+)+(?:\/\S*)?\s*$/;
const EMAIL = /(?<![\w.+-])[\w.+-]{1,64}@[\w.-]+/g;
/** A shorter word is a part of too many others. */
const LEAST_LETTERS = 5;

export function lettersOf(text: string): string {
  return wordsOf(text).join('');
}

export function isAddress(value: string): boolean {
  return /^(?:https?:\/)?\/\S+$/.test(value);
}

export function seenOn(pages: string[]): Seen {
  const html = pages.map((page) => bodyOf(page).replace(FOR_SEARCH_ENGINES, '')).join('\n');
  const attributes = Array.from(html.matchAll(SHOWN_ATTRIBUTE), ([, double, single]) =>
    decodeHTMLAttribute(double ?? single ?? ''),
  );
  const addresses = Array.from(new Set(html.match(ADDRESS)), (address) => lettersOf(percentDecode(address)));
  return { lines: [...linesOf(html), ...new Set(attributes)], addresses: addresses.join(' ') };
}

/** Tells whether a visitor got a text or a file. */
export class SeenTest {
  private readonly runs: Set<string>;
  private readonly letters: string;
  private readonly hidesEmails: boolean;

  constructor(private readonly seen: Seen) {
    const text = seen.lines.join('\n');
    const words = wordsOf(`${text} ${text.includes('[') ? text.replace(NOT_TEXT, ' ') : ''}`);
    [this.runs, this.letters] = [runsOf(words), words.join('')];
    this.hidesEmails = /emailprotect|emailencod|obfusc/.test(seen.addresses);
  }

  /** One word is enough, if it is nowhere on the page. */
  unseenIn(line: string): Stretch[] {
    if (LINK_LABEL.test(line) && this.hasAddress(`//${line.trim()}`)) return [];
    const blank = (match: string): string => ' '.repeat(match.length);
    const text = (this.hidesEmails ? line.replace(EMAIL, blank) : line).replace(NOT_TEXT, blank);
    return stretchesOutside(text, this.runs).filter(({ words }) => {
      // Typography turns a letter into a sign, and markup may split a word.
      const isNew = words.some((word) => !/^[a-z]$/.test(word) && !this.runs.has(word));
      const letters = words.join('');
      return (
        (isNew || words.length >= SHORTEST_PASSAGE) &&
        !(letters.length >= LEAST_LETTERS && this.letters.includes(letters))
      );
    });
  }

  /** Whether the value of a field is an address or has a sentence that the page lacks. */
  lacksValue(value: string): boolean {
    if (isAddress(value)) return !this.hasAddress(value);
    const isSentence = (line: string): boolean => line.includes(' ') && wordsOf(line).length >= SHORTEST_PASSAGE;
    return linesOf(value).some((line) => isSentence(line) && this.unseenIn(line).length > 0);
  }

  /** By the file's name or the video's id, since a page may have another size, host or player. */
  hasAddress(url: string): boolean {
    const [, host = '', path = ''] = /^(?:(?:\w+:)?\/\/(?:[^/]*\.)?([^./]+)\.[^./]+(?=\/|$))?([^?#]*)/.exec(url) ?? [];
    const name =
      /[?&]v=([\w-]+)/.exec(url)?.[1] ?? path.replace(/\/+$/, '').replace(/.*\/|(?:-\d+x\d+|-scaled)?\.\w+$/g, '');
    const { addresses } = this.seen;
    // Some providers' players have an id of their own.
    return (
      addresses.includes(lettersOf(percentDecode(name))) ||
      (host !== '' &&
        !/youtu|vimeo/.test(host) &&
        new RegExp(`${lettersOf(host)}\\S{0,30}(?:embed|player|widget)`).test(addresses))
    );
  }
}
