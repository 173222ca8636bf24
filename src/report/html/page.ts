import { createHash } from 'node:crypto';
import { html, Markup } from '../markup.ts';
import type { Report } from '../report.ts';
import { attention } from './attention.ts';
import { comparisons } from './comparisons.ts';
import { leftBehind, overview } from './overview.ts';
import { SEARCH_SCRIPT } from './search-script.ts';
import { STYLE } from './style.ts';

/** One page that needs no other file, and may fetch none. */
export function htmlReport(report: Report): string {
  const { site, run_id, dry_run, finished_at, seconds } = report;
  const policy = `default-src 'none'; style-src ${hashOf(STYLE)}; script-src ${hashOf(SEARCH_SCRIPT)}; base-uri 'none'; form-action 'none'`;
  const finished = new Date(finished_at).toLocaleString('en-GB', {
    dateStyle: 'long',
    timeStyle: 'short',
    timeZone: 'UTC',
  });
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<title>Migration of ${site.name || site.url}</title>
<style>${new Markup(STYLE)}</style>
<header>
  <p class="eyebrow">Migration report${dry_run && html` <span class="badge">Dry run</span>`}</p>
  <h1><bdi>${site.name || site.url}</bdi></h1>
  <p class="facts"><span>${site.url}</span> <span>${finished} UTC</span> <span>Run <code>${run_id}</code></span></p>
</header>
<main>
${overview(report)}
<div id="searchable">${attention(report)}${comparisons(report)}</div>
${leftBehind(report)}
</main>
<footer>Made by wp-etl, in a run of ${seconds} s. The same facts are in <code>report.json</code>. Every warning is in
<code>warnings.jsonl</code>, and every reject in <code>rejects.jsonl</code>.</footer>
<script>${new Markup(SEARCH_SCRIPT)}</script>
</html>
`.text;
}

function hashOf(code: string): string {
  return `'sha256-${createHash('sha256').update(code).digest('base64')}'`;
}
