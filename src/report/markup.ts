import { escapeUTF8 } from 'entities/escape';

/** HTML that is meant as such. Any other text that goes into `html` is escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | null | undefined | Content[];

/** Fills a template. Lists are joined, and `false`, `null` and `undefined` give nothing. */
export function html(literals: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(literals.reduce((text, literal, at) => text + render(values[at - 1]) + literal));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(render).join('');
  return content === false ? '' : escapeUTF8(String(content ?? ''));
}
