import type { CheerioAPI, load } from 'cheerio/slim';
import { onFirstUse } from '../../src/support/on-first-use.ts';

const cheerio = onFirstUse<{ load: typeof load }>('cheerio/slim');
const DEEPEST_ELEMENT = 1000;

/** Parses part of a post. Building a DOM costs several times all other steps together, so few handlers ask for one. */
export function parseFragment(html: string): CheerioAPI {
  // The parser's time grows with the square of the depth.
  let depth = 0;
  for (const [, slash] of html.matchAll(/<(\/?)(?!br|img|hr)[a-z]/gi)) {
    depth += slash ? -1 : 1;
    if (depth > DEEPEST_ELEMENT) throw new RangeError(`elements are nested more than ${DEEPEST_ELEMENT} deep`);
  }
  return cheerio().load(html, { xml: { xmlMode: false, encodeEntities: 'utf8' } }, false);
}

/** What a handler is given. Neither the HTML nor the DOM is made unless it is read. */
export class Convertible<Attributes> {
  #html: string | undefined;
  #dom: CheerioAPI | undefined;
  readonly #render: () => string;

  constructor(
    readonly name: string,
    readonly attributes: Attributes,
    render: () => string,
  ) {
    this.#render = render;
  }

  get html(): string {
    this.#html ??= this.#render();
    return this.#html;
  }

  get $(): CheerioAPI {
    this.#dom ??= parseFragment(this.html);
    return this.#dom;
  }
}
