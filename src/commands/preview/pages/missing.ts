import { html } from '../../../report/markup.ts';
import type { Link } from '../posts.ts';
import type { Frame } from './layout.ts';
import { link } from './pieces.ts';

const REASONS = {
  file: html`The uploads folder has no such file. Look under “Missing files” in the report, and check that the run did
    not have <kbd>--skip-files</kbd> and that <kbd>--out</kbd> names its folder.`,
  unserved: html`The redirects count on a page here, but it is one that the preview does not make: a feed, a sitemap, a
    post behind a password, or a page of the new application's own.`,
  unknown: html`No page has this address, and no redirect starts from it. If the old site had a page here, add a redirect
    with <kbd>etl run --redirects</kbd>. Posts that are not published show only with <kbd>etl preview --unpublished</kbd>.`,
};

export function missingPage(address: string, reason: keyof typeof REASONS, similar: Link[]): Frame {
  const body = html`<p class="etl-meta">404</p><h1>Nothing is here</h1>
<section class="wp-content"><pre>${address}</pre><p>${REASONS[reason]}</p><p><a href="/">Go to the front page</a></p></section>
${similar.length > 0 && html`<nav class="etl-more"><h2>Similar addresses</h2><ul>${similar.map((post) => html`<li>${link(post)}</li>`)}</ul></nav>`}`;
  return { title: 'Not found', body };
}

export function gonePage(path: string, status: number): Frame {
  const body = html`<p class="etl-meta">${status}</p><h1>This page was taken down</h1>
<section class="wp-content"><pre>${path}</pre><p>A rule in the redirects table says so.</p></section>`;
  return { title: 'Gone', body };
}
