import {
  asList,
  asObject,
  asText,
  convertContent,
  definePlugin,
  entryFor,
  groupBy,
  type Json,
  type JsonObject,
  metaValue,
  type PostRow,
  plainText,
  type SourceReader,
} from '../../src/plugin-kit.ts';

/** `[:de]` and `{:de}` start a language and `[:]` ends it. The oldest form is `<!--:de-->…<!--:-->`. */
const MARKER = /\[:([a-z]{2})?\]|\{:([a-z]{2})?\}|<!--:([a-z]{2})?-->/g;

interface Languages {
  /** The default first. Empty where the source has no settings, as an export has none. */
  codes: string[];
  wasUsed: boolean;
}

/** The whole text in each language that it has. What stands outside the markers belongs to all. */
function byLanguage(stored: string, { codes, wasUsed }: Languages): Map<string, string> | undefined {
  if (!wasUsed || !/[[{-]:[a-z]{2}[\]}-]/.test(stored)) return undefined;
  const markers = [...stored.matchAll(MARKER)];
  const codeOf = (marker: RegExpMatchArray): string | undefined => marker[1] ?? marker[2] ?? marker[3];
  // Code such as `params[:id]` has the form too, but is glued to a word and names no language of the site.
  const first = markers.findIndex(
    (marker) => codes.includes(codeOf(marker) ?? '') || !/\w/.test(stored[marker.index - 1] ?? ''),
  );
  if (first < 0) return undefined;
  const parts = [
    { code: undefined, text: stored.slice(0, markers[first]?.index) },
    ...markers.slice(first).map((marker, at, all) => ({
      code: codeOf(marker),
      text: stored.slice(marker.index + marker[0].length, all[at + 1]?.index),
    })),
  ];
  const found = [...new Set([...codes, ...parts.flatMap(({ code }) => code ?? [])])].filter((code) =>
    parts.some((part) => part.code === code && part.text.trim()),
  );
  const textIn = (code: string): string =>
    parts.map((part) => ((part.code ?? code) === code ? part.text : '')).join('');
  // Where no language has a text, what all share is left.
  return new Map(found.length > 0 ? found.map((code) => [code, textIn(code)]) : [['', textIn('')]]);
}

/** The fields of a row in each language but the one that is shown. */
function translationsOf(
  fields: Record<string, string>,
  languages: Languages,
  convert: (text: string, field: string) => Json,
): { customFields: JsonObject } | undefined {
  const translations: Record<string, JsonObject> = {};
  for (const [field, stored] of Object.entries(fields)) {
    for (const [code, text] of [...(byLanguage(stored, languages) ?? [])].slice(1))
      translations[code] = { ...translations[code], [field]: convert(text, field) };
  }
  return Object.keys(translations).length > 0 ? { customFields: { translations } } : undefined;
}

/** Where there are no settings to tell, as in an export. */
async function hasMarkedTitle(reader: SourceReader): Promise<boolean> {
  for await (const rows of reader.postOutlines('not in', ['revision', 'attachment']))
    if (rows.some((row) => row.post_title.search(MARKER) === 0)) return true;
  return false;
}

export const qTranslate = definePlugin({
  name: 'qTranslate',
  folders: ['qtranslate', 'qtranslate-x', 'qtranslate-xt', 'mqtranslate'],
  audit: { data: 'carried', note: 'Records have the default language. The others are in custom_fields.translations.' },
  warnings: {
    'inline-translations': {
      title: 'Records with further languages in their text (qTranslate)',
      advice:
        'Each has the default language, and the others in custom_fields.translations. Their addresses get no redirects.',
      owner: {
        concern: 'loss',
        text: 'Only the main language is shown. The translations are saved, but have no pages yet. Decide whether the new site needs them.',
      },
      needsDecision: true,
    },
  },

  async setup({ reader, isActive }): Promise<Languages & { termNames: JsonObject }> {
    const options = await reader.options([
      'qtranslate_default_language',
      'qtranslate_enabled_languages',
      'qtranslate_term_name',
    ]);
    const codes = [options.qtranslate_default_language, ...asList(options.qtranslate_enabled_languages)]
      .map(asText)
      .filter(Boolean);
    const wasUsed = codes.length > 0 || (isActive && (await hasMarkedTitle(reader)));
    return { codes, wasUsed, termNames: asObject(options.qtranslate_term_name) };
  },
  shownText: (stored, languages) => byLanguage(stored, languages)?.values().next().value,

  fields: {
    post: {
      async load(rows, { reader }, languages) {
        if (!languages.wasUsed) return undefined;
        const ids = rows.map((row) => row.ID);
        const stored = new Map((await reader.rows<PostRow>('posts', { ID: ids })).map((row) => [row.ID, row]));
        const metaRows = await reader.rows<{ post_id: number; meta_key: string; meta_value: string | null }>(
          'postmeta',
          { post_id: ids },
        );
        const metaOf = groupBy(
          metaRows.filter((one) => byLanguage(one.meta_value ?? '', languages)),
          (one) => Number(one.post_id),
        );

        return ({ row: { ID: id }, meta, rest }, context) => {
          const {
            post_title: title = '',
            post_excerpt: excerpt = '',
            post_content: content = '',
          } = stored.get(id) ?? {};
          // Only the meta that is carried, and none that holds a structure.
          const carried = (metaOf.get(id) ?? []).filter(
            ({ meta_key: key }) => rest.has(key) && typeof metaValue(rest, key) === 'string',
          );
          const fields = {
            ...Object.fromEntries(carried.map((one) => [one.meta_key, one.meta_value ?? ''])),
            title,
            excerpt,
            content,
          };
          const found = translationsOf(fields, languages, (text, field) =>
            field === 'content'
              ? convertContent(text, { id, meta }, context)
              : field === 'title'
                ? plainText(text)
                : text,
          );
          if (found) context.warn('inline-translations');
          return found;
        };
      },
    },
    term({ row }, _, { termNames, codes }) {
      const names = Object.entries(asObject(entryFor(termNames, row.name))).filter(
        ([code, name]) => code !== codes[0] && name,
      );
      const translations = Object.fromEntries(names.map(([code, name]) => [code, { name }]));
      return names.length > 0 ? { customFields: { translations } } : undefined;
    },
  },
});
