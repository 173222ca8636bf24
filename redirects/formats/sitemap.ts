import { escapeUTF8 } from 'entities/escape';
import { encodeAddress } from '../../src/model/address.ts';
import { hreflangOf } from '../../src/model/language-tags.ts';
import type { Format } from '../export/format.ts';
import type { SitemapPage } from '../stored-table.ts';

const XHTML = ' xmlns:xhtml="http://www.w3.org/1999/xhtml"';
const MOST = { urls: 50_000, bytes: 50_000_000, characters: 2048 };

/** One `sitemap.xml`, which becomes an index of `sitemap-1.xml` and so on where the pages do not fit into it. */
export const sitemap: Format = function* ({ baseUrl, indexablePages, locales, note }) {
  const siteLocales = locales();
  const entryOf = ({ path, updatedAt, alternates }: SitemapPage): string | undefined => {
    const url = baseUrl + encodeAddress(path);
    if (url.length < MOST.characters)
      return `<url><loc>${escapeUTF8(url)}</loc>${updatedAt ? `<lastmod>${escapeUTF8(updatedAt)}</lastmod>` : ''}${alternateLinks(alternates, baseUrl, siteLocales)}</url>`;
    note(`${path.slice(0, 60)}… is left out: a sitemap takes 2,048 characters an address.`);
    return undefined;
  };

  const parts: string[] = [];
  let entries: string[] = [];
  let bytes = 0;
  const nextPart = (): [string, string[]] => {
    parts.push(`sitemap-${parts.length + 1}.xml`);
    const part = document('urlset', entries);
    [entries, bytes] = [[], 0];
    return [parts.at(-1) ?? '', part];
  };
  for (const page of indexablePages()) {
    const entry = entryOf(page);
    if (!entry) continue;
    if (entries.length === MOST.urls || bytes > MOST.bytes) yield nextPart();
    entries.push(entry);
    bytes += entry.length + 1;
  }
  if (parts.length === 0) yield ['sitemap.xml', document('urlset', entries)];
  else {
    yield nextPart();
    yield [
      'sitemap.xml',
      document(
        'sitemapindex',
        parts.map((name) => `<sitemap><loc>${escapeUTF8(`${baseUrl}/${name}`)}</loc></sitemap>`),
      ),
    ];
  }
};

function alternateLinks(alternates: string, baseUrl: string, siteLocales: string[]): string {
  const pages: [locale: string | null, path: string][] = JSON.parse(alternates);
  const links = pages.flatMap(([locale, path]) => {
    const language = locale && hreflangOf(locale, siteLocales);
    return language
      ? `<xhtml:link rel="alternate" hreflang="${escapeUTF8(language)}" href="${escapeUTF8(baseUrl + encodeAddress(path))}"/>`
      : [];
  });
  return links.length > 1 ? links.sort().join('') : '';
}

function document(root: string, entries: string[]): string[] {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"${entries.some((entry) => entry.includes('<xhtml:')) ? XHTML : ''}>`,
  ].concat(entries, `</${root}>`);
}
