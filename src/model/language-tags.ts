/** `pt_BR` and `de_DE_formal` as HTML wants them. Search engines know no variants such as `formal`. */
export function languageTag(locale: string): string {
  return locale
    .split(/[_-]/)
    .slice(0, 2)
    .join('-')
    .replace(/-[a-z]{4,}$/, '');
}

/** `fr-FR` would leave out readers in Belgium and Canada, so the region is named only to tell two of a site's locales apart. */
export function hreflangOf(locale: string, siteLocales: string[]): string {
  const [language = ''] = locale.split(/[_-]/);
  const isShared = siteLocales.some((other) => other !== locale && other.split(/[_-]/)[0] === language);
  return isShared ? languageTag(locale) : language;
}
