import { createHash } from 'node:crypto';
import { decisionsOf } from '../decisions.ts';
import { html, Markup } from '../markup.ts';
import type { Report } from '../report.ts';
import { longDate } from '../wording.ts';
import { developer } from './developer.ts';
import { newSite } from './new-site.ts';
import { accepted, administrators, decisions } from './owner.ts';
import { SEARCH_SCRIPT } from './search-script.ts';
import { STYLE } from './style.ts';
import { verdict } from './verdict.ts';

/** One page that needs no other file, and may fetch none. */
export function htmlReport(report: Report): string {
  const { site, dry_run, finished_at } = report;
  const policy = `default-src 'none'; style-src ${hashOf(STYLE)}; script-src ${hashOf(SEARCH_SCRIPT)}; base-uri 'none'; form-action 'none'`;
  const open = decisionsOf(report);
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
  <p class="facts"><span>${site.url}</span> <span>${longDate(finished_at)}</span></p>
</header>
<main>
${verdict(report, open)}
${newSite(report)}
${decisions(open)}
${administrators(report)}
${accepted(report)}
${developer(report)}
</main>
<footer>Made by wp-etl.</footer>
<script>${new Markup(SEARCH_SCRIPT)}</script>
</html>
`.text;
}

function hashOf(code: string): string {
  return `'sha256-${createHash('sha256').update(code).digest('base64')}'`;
}
