import type { CheerioAPI } from 'cheerio/slim';

/** One element of a parsed page, or several. */
export type Elements = ReturnType<ReturnType<CheerioAPI>['children']>;

export function eachOf($: CheerioAPI, elements: Elements): Elements[] {
  return elements.toArray().map((element) => $(element));
}

/** The selectors by which the same part of a theme is known on another page. Numbers differ from page to page. */
export function selectorsOf(element: Elements): string[] {
  const tag = element[0]?.name ?? '';
  const names = (attribute: string): string[] =>
    (element.attr(attribute) ?? '').split(/\s+/).filter((name) => /^[a-z][a-z_-]*$/i.test(name));
  return /^[a-z][a-z\d-]*$/.test(tag)
    ? [...names('id').map((id) => `${tag}#${id}`), ...names('class').map((name) => `${tag}.${name}`)]
    : [];
}
