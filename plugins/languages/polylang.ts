import {
  asId,
  asObject,
  asText,
  definePlugin,
  hostNamed,
  type Language,
  type PluginSource,
  readStoredValue,
  type SiteLanguages,
  type SourceReader,
  type Translation,
} from '../../src/plugin-kit.ts';
import { LANGUAGES_AUDIT } from '../shared/audit-notes.ts';
import { mayBeActive } from '../shared/may-be-active.ts';
import { otherHost } from '../shared/other-host.ts';

const NAME = 'Polylang';
const MODES = { folder: 1, subdomain: 2, domain: 3 };

/** It keeps its data in these, and they become each record's locale and translation group. */
const TAXONOMIES = ['language', 'term_language', 'post_translations', 'term_translations'];

interface TermLanguages {
  /** By the `term_taxonomy_id` of a language. */
  codes: Map<number, string>;
  /** By the id of a term. */
  listed: Map<number | null, Translation & { size: number }>;
}

export const polylang = definePlugin<{ terms?: TermLanguages }>({
  name: NAME,
  folders: ['polylang'],
  audit: LANGUAGES_AUDIT,
  bookkeeping: { machinery: ['polylang_mo'], taxonomies: TAXONOMIES },

  site: async (source) =>
    mayBeActive(source.site, 'polylang') ? { languages: await readLanguages(source) } : undefined,
  setup: () => ({}),

  survey: {
    post({ terms }, { site }) {
      if (site.languages?.plugin !== NAME) return undefined;
      const slugIn = (taxonomy: string): string | undefined => terms.find((term) => term.type === taxonomy)?.slug;
      return { language: slugIn('language'), translationGroup: slugIn('post_translations') };
    },
    term: {
      async load(rows, { site: { languages }, reader }, state) {
        if (languages?.plugin !== NAME) return undefined;
        state.terms ??= await readTermLanguages(reader, languages);
        const { codes, listed } = state.terms;
        // Polylang files a term under its language as if the term were a post.
        const filedUnder = await reader.termsOfPosts(rows.map((row) => row.term_id));
        return ({ row: { term_id: id, taxonomy } }) => ({
          language: filedUnder.get(id)?.flatMap((term) => codes.get(term) ?? [])[0] ?? listed.get(id)?.language,
          translationGroup: listed.get(id)?.translationGroup,
          skip: TAXONOMIES.includes(taxonomy) ? "Polylang's, which become locale and translation_group" : undefined,
        });
      },
    },
  },
});

async function readLanguages({ reader, site: { home, locale } }: PluginSource): Promise<SiteLanguages | null> {
  const languages = (await reader.termsOfTaxonomy('language'))
    .map((term) => ({ code: term.slug, locale: asText(asObject(readStoredValue(term.description)).locale) }))
    .filter((language) => language.locale);
  if (!languages[0]) return null;

  // An export has no options, so there Polylang's defaults apply and the site's own locale leads.
  const settings = asObject(await reader.option('polylang'));
  const main =
    asText(settings.default_lang) || (languages.find((language) => language.locale === locale) ?? languages[0]).code;
  const mode = Number(settings.force_lang ?? MODES.folder);
  const base = Number(settings.rewrite ?? true) ? '' : '/language';

  const languageOf = (code: string, locale: string): Language => {
    const shows = code !== main || !Number(settings.hide_default ?? true);
    if (mode === MODES.domain) return { locale, host: otherHost(asObject(settings.domains)[code], home) };
    if (mode === MODES.subdomain && shows) return { locale, host: `${code}.${hostNamed(home)}` };
    return mode === MODES.folder && shows ? { locale, folder: `${base}/${code}` } : { locale };
  };
  return {
    plugin: NAME,
    default: main,
    byCode: new Map(languages.map(({ code, locale }) => [code, languageOf(code, locale)])),
  };
}

async function readTermLanguages(reader: SourceReader, { byCode }: SiteLanguages): Promise<TermLanguages> {
  const languages = await reader.termsOfTaxonomy('term_language');
  const codes = new Map(languages.map((term) => [term.term_taxonomy_id, term.slug.replace(/^pll_/, '')]));
  // A group lists its members, which is all that an export says of a term's language. A term's fullest group is its own.
  const listed: TermLanguages['listed'] = new Map();
  for (const { slug: translationGroup, description } of await reader.termsOfTaxonomy('term_translations')) {
    const members = Object.entries(asObject(readStoredValue(description))).filter(([code]) => byCode.has(code));
    for (const [language, id] of members)
      if (members.length > (listed.get(asId(id))?.size ?? 0))
        listed.set(asId(id), { language, translationGroup, size: members.length });
  }
  return { codes, listed };
}
