import type { Reader } from '../../src/extract/reader/reader.ts';
import type { Site } from '../../src/model/site.ts';
import type { Entry } from '../../src/model/site-index.ts';
import type { TermRow } from '../../src/model/wordpress.ts';
import { asId, asObject } from '../../src/support/json.ts';
import { readStoredValue } from '../../src/support/php/stored-value.ts';

/** A record's language code, and the name that it shares with its translations. */
export interface Translation {
  language?: string | undefined;
  group?: string | undefined;
}

/** Polylang keeps its data in these, and they become each record's locale and translation group. */
export function isLanguageTaxonomy(taxonomy: string, { languages }: Site): boolean {
  return (
    languages?.plugin === 'polylang' &&
    ['language', 'term_language', 'post_translations', 'term_translations'].includes(taxonomy)
  );
}

export function localeOf({ language }: Pick<Entry, 'language'>, { languages }: Site): string | null {
  return language && (languages?.byCode.get(language)?.locale ?? language);
}

export async function postTranslations(
  reader: Reader,
  { languages }: Site,
  ids: number[],
): Promise<(id: number, terms: Entry<'term'>[]) => Translation> {
  if (languages?.plugin === 'wpml') return wpmlTranslations(reader, 'post_', ids);
  const slugIn = (terms: Entry<'term'>[], taxonomy: string): string | undefined =>
    terms.find((term) => term.type === taxonomy)?.slug;
  return (_, terms) =>
    languages ? { language: slugIn(terms, 'language'), group: slugIn(terms, 'post_translations') } : {};
}

/** Gives the function that reads the translations of one page of terms. */
export async function termTranslations(
  reader: Reader,
  { languages }: Site,
): Promise<(rows: TermRow[]) => Promise<(row: TermRow) => Translation>> {
  if (!languages) return async () => () => ({});
  if (languages.plugin === 'wpml') {
    return async (rows) => {
      const translationOf = await wpmlTranslations(
        reader,
        'tax_',
        rows.map((row) => row.term_taxonomy_id),
      );
      return (row) => translationOf(row.term_taxonomy_id);
    };
  }

  const codes = new Map(
    (await reader.termsOfTaxonomy('term_language')).map((term) => [
      term.term_taxonomy_id,
      term.slug.replace(/^pll_/, ''),
    ]),
  );
  // A group lists its members, which is all that an export says of a term's language. A term's fullest group is its own.
  const listed = new Map<number | null, Translation & { size: number }>();
  for (const { slug: group, description } of await reader.termsOfTaxonomy('term_translations')) {
    const members = Object.entries(asObject(readStoredValue(description))).filter(([code]) =>
      languages.byCode.has(code),
    );
    for (const [language, id] of members)
      if (members.length > (listed.get(asId(id))?.size ?? 0))
        listed.set(asId(id), { language, group, size: members.length });
  }
  return async (rows) => {
    // Polylang files a term under its language as if the term were a post.
    const filedUnder = await reader.termsOfPosts(rows.map((row) => row.term_id));
    return ({ term_id: id }) => ({
      language: filedUnder.get(id)?.flatMap((term) => codes.get(term) ?? [])[0] ?? listed.get(id)?.language,
      group: listed.get(id)?.group,
    });
  };
}

async function wpmlTranslations(
  reader: Reader,
  typePrefix: string,
  ids: number[],
): Promise<(id: number) => Translation> {
  const rows = (await reader.rowsWhere('icl_translations', 'element_id', ids)).filter((row) =>
    row.element_type.startsWith(typePrefix),
  );
  const byId = new Map(rows.map((row) => [row.element_id, { language: row.language_code, group: `wpml_${row.trid}` }]));
  return (id) => byId.get(id) ?? {};
}
