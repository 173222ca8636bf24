import { asObject, asText } from '../model/json.ts';
import type { SiteLanguages } from '../model/site.ts';
import { readStoredValue } from './php.ts';
import type { Reader } from './reader.ts';

const IN_A_FOLDER = 1;

/** Polylang's languages, and the folder that each had in the site's addresses. */
export async function readLanguages(
  reader: Reader,
  locale: string,
  activePlugins: string[] | null,
): Promise<SiteLanguages | null> {
  if (activePlugins && !activePlugins.some((plugin) => plugin.startsWith('polylang'))) return null;
  const languages = (await reader.termsOfTaxonomy('language'))
    .map((term) => ({ code: term.slug, locale: asText(asObject(readStoredValue(term.description)).locale) }))
    .filter((language) => language.locale);
  if (!languages[0]) return null;

  // An export has no options, so there Polylang's defaults apply and the site's own locale leads.
  const settings = asObject((await reader.options(['polylang'])).polylang);
  const main =
    asText(settings.default_lang) || (languages.find((language) => language.locale === locale) ?? languages[0]).code;
  const inFolders = Number(settings.force_lang ?? IN_A_FOLDER) === IN_A_FOLDER;
  const hidesDefault = Boolean(Number(settings.hide_default ?? true));
  const base = Number(settings.rewrite ?? true) ? '' : '/language';

  const prefixOf = (code: string): string => (inFolders && !(hidesDefault && code === main) ? `${base}/${code}` : '');
  return { default: main, prefixes: Object.fromEntries(languages.map(({ code }) => [code, prefixOf(code)])) };
}
