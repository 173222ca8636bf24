import { hostNamed } from '../../model/address.ts';
import type { Language, SiteLanguages } from '../../model/site.ts';
import { asObject, asText, type Json } from '../../support/json.ts';
import { readStoredValue } from '../../support/php/stored-value.ts';
import type { Reader } from './reader.ts';

const POLYLANG = { folder: 1, subdomain: 2, domain: 3 };
const WPML = { folder: 1, domain: 2, parameter: 3 };

/** The languages of Polylang or WPML, and how each showed in the site's addresses. */
export async function readLanguages(
  reader: Reader,
  site: { home: string; locale: string },
  activePlugins: string[] | null,
): Promise<SiteLanguages | null> {
  const mayBeActive = (folder: string): boolean => activePlugins?.some((plugin) => plugin.startsWith(folder)) ?? true;
  const ofPolylang = mayBeActive('polylang') ? await readPolylang(reader, site.home, site.locale) : null;
  return ofPolylang ?? (mayBeActive('sitepress-multilingual-cms') ? readWpml(reader, site.home) : null);
}

async function readPolylang(reader: Reader, home: string, locale: string): Promise<SiteLanguages | null> {
  const languages = (await reader.termsOfTaxonomy('language'))
    .map((term) => ({ code: term.slug, locale: asText(asObject(readStoredValue(term.description)).locale) }))
    .filter((language) => language.locale);
  if (!languages[0]) return null;

  // An export has no options, so there Polylang's defaults apply and the site's own locale leads.
  const settings = asObject((await reader.options(['polylang'])).polylang);
  const main =
    asText(settings.default_lang) || (languages.find((language) => language.locale === locale) ?? languages[0]).code;
  const mode = Number(settings.force_lang ?? POLYLANG.folder);
  const base = Number(settings.rewrite ?? true) ? '' : '/language';

  const languageOf = (code: string, locale: string): Language => {
    const shows = code !== main || !Number(settings.hide_default ?? true);
    if (mode === POLYLANG.domain) return { locale, host: otherHost(asObject(settings.domains)[code], home) };
    if (mode === POLYLANG.subdomain && shows) return { locale, host: `${code}.${hostNamed(home)}` };
    return mode === POLYLANG.folder && shows ? { locale, folder: `${base}/${code}` } : { locale };
  };
  return {
    plugin: 'polylang',
    default: main,
    byCode: new Map(languages.map(({ code, locale }) => [code, languageOf(code, locale)])),
  };
}

async function readWpml(reader: Reader, home: string): Promise<SiteLanguages | null> {
  const settings = asObject((await reader.options(['icl_sitepress_settings'])).icl_sitepress_settings);
  const main = asText(settings.default_language);
  if (!main) return null;
  const mode = Number(settings.language_negotiation_type ?? WPML.parameter);
  const known = await reader.pluginRows('icl_languages');
  const chosen = await reader.rowsWhere(
    'icl_locale_map',
    'code',
    known.map(({ code }) => code),
  );

  const languageOf = ({ code, default_locale }: (typeof known)[number]): Language => {
    const locale = chosen.find((row) => row.code === code)?.locale || default_locale || code;
    if (code === main && !(mode === WPML.folder && Number(asObject(settings.urls).directory_for_default_language)))
      return { locale };
    if (mode === WPML.domain) return { locale, host: otherHost(asObject(settings.language_domains)[code], home) };
    return mode === WPML.folder ? { locale, folder: `/${code}` } : { locale, parameter: `lang=${code}` };
  };
  const active = known.filter(({ active }) => Number(active));
  return {
    plugin: 'wpml',
    default: main,
    byCode: new Map(active.map((language) => [language.code, languageOf(language)])),
  };
}

function otherHost(domain: Json | undefined, home: string): string | undefined {
  const host = hostNamed(asText(domain));
  return host && host !== hostNamed(home) ? host : undefined;
}
