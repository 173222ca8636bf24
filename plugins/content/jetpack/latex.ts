import { asTyped, inlineCode } from '../../../src/plugin-kit.ts';

const FORMULA = /(<(pre|code|script|textarea)\b.*?<\/\2>|<[^<>]*>)|\$latex[ =]([^$]{1,5000})\$/gis;

/** A formula is kept as code, which no typography or shortcode changes. What follows it in `&s=2` is its styling. */
export function formula(typed: string): string {
  return inlineCode(
    asTyped(typed)
      .replace(/(?:&(?:amp;)?(?:s|fg|bg)=[\w-]+)+\s*$/, '')
      .trim(),
    'latex',
  );
}

export function withFormulas(html: string): string | undefined {
  if (!html.includes('$latex')) return undefined;
  return html.replace(FORMULA, (whole, markup, _, typed) => (markup ? whole : formula(typed)));
}
