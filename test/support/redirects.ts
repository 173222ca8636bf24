import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { exportRedirects } from '../../redirects/export/export-redirects.ts';
import { Resolver } from '../../redirects/resolver.ts';
import { StoredTable } from '../../redirects/stored-table.ts';
import { fileWith, folder, run } from './run.ts';
import { attachment, insert } from './site.ts';

/** Migrates a site, and adds ways to ask about its redirects. */
export async function redirectsOf(site, flags, config) {
  const result = await run(site, flags, config);
  const table = new StoredTable(new Database(result.target, { readonly: true }));
  const resolver = new Resolver(table);
  /** A permanent redirect's location, or else the status with any location. */
  const answer = (url) => {
    const { status, location } = resolver.resolve(url);
    return status === 301 ? location : location ? `${status} ${location}` : status;
  };
  return {
    ...result,
    resolver,
    /** Takes an object of URLs and expected answers, and gives the same with the real ones. */
    answers: (expected) => Object.fromEntries(Object.keys(expected).map((url) => [url, answer(url)])),
    exported(format, options) {
      const out = folder();
      const summary = exportRedirects(table, { formats: [format], out, ...options });
      return { ...summary, ...summary.formats[0], out, read: (name) => readFileSync(join(out, name), 'utf8') };
    },
  };
}

/** The Redirection plugin's tables, from `[from, to, other columns]`. */
export function redirection(rules) {
  const rows = rules.map(([url, action_data, row], position) => ({
    id: position + 1,
    url,
    action_data,
    regex: Number(url.startsWith('^')),
    action_type: 'url',
    action_code: 301,
    match_type: 'url',
    group_id: 1,
    ...row,
  }));
  return (
    insert('wp_redirection_items', rows) +
    insert('wp_redirection_groups', [
      { id: 1, status: 'enabled' },
      { id: 2, status: 'disabled' },
    ])
  );
}

export const ODD_PATH = '/odd%20%22quoted%22%20$uri;%7Benv.SECRET%7D%5C%0A%25,(a)+b*:c';

/** A site with something of everything that an export has to hold. */
export function variedSite() {
  const csv = `from,to,status,type
    /sale,https://shop.example/sale?from=old#top,302
    /withdrawn,,410
    /blocked,,451
    "${ODD_PATH}","/2020/hello/?a=$uri;b,c&d={env.SECRET}"
    /Über-uns,/about/,308
    /legacy.php?id=5&view=article,/2020/hello/
    /legacy.php?page=About Us,/about/
    /about/?print,/2020/hello/,307
    /docs/*,https://docs.example/v1/*
    ^/mirror(.*)$,/$1,301,regex
    ^/srm/(.*)(?<!/)/*$,https://docs.example/$1.html,301,regex
    ^/store/([a-z0-9]+[-_]?)+\\.htm$,/about/,301,regex
    ^/temporary/(.*)$,/$1,302,regex
    ^/blog/(.*)$,https://elsewhere.example/$1,301,regex`;
  const site = {
    options: { show_on_front: 'page', page_on_front: 5 },
    terms: [{ id: 1, slug: 'news' }],
    posts: [
      { id: 1, slug: 'hello', terms: [1], meta: { _wp_old_slug: 'hi' } },
      { id: 2, slug: '%e6%9d%b1%e4%ba%ac' },
      { id: 3, slug: 'secret', status: 'draft' },
      { id: 4, slug: 'about', type: 'page' },
      { id: 5, slug: 'welcome', type: 'page' },
      { id: 6, slug: '7', type: 'page', parent: 4 },
      { id: 7, slug: '%d1%8f', type: 'page', parent: 4 },
      attachment(9, '2020/a b.jpg', { slug: 'photo' }),
    ],
  };
  return redirectsOf(site, { redirects: [fileWith(csv, 'rules.csv')] });
}
