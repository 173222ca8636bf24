import { type CheerioAPI, load } from 'cheerio/slim';

/** Parses part of a post. Building a DOM costs several times all other steps together, so few handlers ask for one. */
export function parseFragment(html: string): CheerioAPI {
  return load(html, { xml: { xmlMode: false, encodeEntities: 'utf8' } }, false);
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
