import {
  asObject,
  asText,
  definePlugin,
  type Language,
  type PluginSource,
  type SiteLanguages,
  type Translation,
} from '../../src/plugin-kit.ts';
import { LANGUAGES_AUDIT } from '../shared/audit-notes.ts';
import { mayBeActive } from '../shared/may-be-active.ts';
import { otherHost } from '../shared/other-host.ts';

const NAME = 'WPML';
const MODES = { folder: 1, domain: 2, parameter: 3 };

type LanguageRow = { id: number; code: string; active: number; default_locale: string | null };
type TranslationRow = { element_type: string; element_id: number; trid: number; language_code: string };

export const wpml = definePlugin({
  name: NAME,
  folders: ['sitepress-multilingual-cms'],
  audit: LANGUAGES_AUDIT,
  tables: {
    icl_translations: {
      columns: '#translation_id element_type #element_id #trid language_code source_language_code?',
      key: ['translation_id'],
      lookup: 'element_id',
    },
    icl_languages: { columns: '#id code english_name #major #active default_locale', key: ['id'] },
    icl_locale_map: { columns: 'code locale', key: ['code'] },
  },
  bookkeeping: { taxonomies: ['translation_priority'], postMeta: ['_wpml_word_count', '_last_translation_edit_mode'] },

  async site(source) {
    const hasSay = !source.site.languages && mayBeActive(source.site, 'sitepress-multilingual-cms');
    return hasSay ? { languages: await readLanguages(source) } : undefined;
  },

  survey: {
    post: { load: (rows, source) => translations(rows, (row) => row.ID, 'post_', source) },
    term: { load: (rows, source) => translations(rows, (row) => row.term_taxonomy_id, 'tax_', source) },
  },
});

async function translations<Row>(
  rows: Row[],
  idOf: (row: Row) => number,
  typePrefix: string,
  { site, reader }: PluginSource,
): Promise<((subject: { row: Row }) => Translation | undefined) | undefined> {
  if (site.languages?.plugin !== NAME) return undefined;
  const byId = new Map<number, Translation>();
  for (const row of await reader.rows<TranslationRow>('icl_translations', { element_id: rows.map(idOf) })) {
    if (row.element_type.startsWith(typePrefix))
      byId.set(row.element_id, { language: row.language_code, translationGroup: `wpml_${row.trid}` });
  }
  return ({ row }) => byId.get(idOf(row));
}

async function readLanguages({ reader, site: { home } }: PluginSource): Promise<SiteLanguages | null> {
  const settings = asObject(await reader.option('icl_sitepress_settings'));
  const main = asText(settings.default_language);
  if (!main) return null;
  const mode = Number(settings.language_negotiation_type ?? MODES.parameter);
  const known = (await reader.rows<LanguageRow>('icl_languages')).sort((a, b) => a.id - b.id);
  const chosen = await reader.rows<{ code: string; locale: string }>('icl_locale_map');

  const languageOf = ({ code, default_locale }: LanguageRow): Language => {
    const locale = chosen.find((row) => row.code === code)?.locale || default_locale || code;
    if (code === main && !(mode === MODES.folder && Number(asObject(settings.urls).directory_for_default_language)))
      return { locale };
    if (mode === MODES.domain) return { locale, host: otherHost(asObject(settings.language_domains)[code], home) };
    return mode === MODES.folder ? { locale, folder: `/${code}` } : { locale, parameter: `lang=${code}` };
  };
  const active = known.filter(({ active }) => Number(active));
  return {
    plugin: NAME,
    default: main,
    byCode: new Map(active.map((language) => [language.code, languageOf(language)])),
  };
}
