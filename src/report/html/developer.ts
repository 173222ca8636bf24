import type { Counts } from '../../model/pipeline.ts';
import { acceptLine } from '../accept-line.ts';
import { type Content, html, type Markup } from '../markup.ts';
import type { Report } from '../report.ts';
import { countRows, number, OUTCOMES, passwordRows } from '../wording.ts';
import { attention } from './attention.ts';
import { comparisons } from './comparisons.ts';

/** Folded, it stays out of a print. */
export function developer(report: Report): Markup {
  const { run_id, seconds } = report;
  const skipped = report.skipped.map(({ pipeline, reason, count }): Tallied => [count, `${pipeline}: ${reason}`]);
  return html`<details id="developer" open><summary><h2>For the developer</h2></summary>
<p class="note">Run <code>${run_id}</code> took ${seconds} s. Every record and file that it read was written, unchanged, skipped or rejected.</p>
${counts(report)}
<div id="searchable">${attention(report)}${comparisons(report)}</div>
${unusedAccepts(report)}
<div class="pair">${tally('Skipped on purpose', skipped)}${tally('Accounts, by kind of password hash', passwordRows(report))}</div>
<p class="note files">The same facts are in <code>report.json</code>. Every warning is in <code>warnings.jsonl</code>, every reject in
<code>rejects.jsonl</code>, and every difference that <code>etl verify</code> found in <code>differences.jsonl</code>.</p>
</details>`;
}

function counts(report: Report): Markup {
  const row = (name: string, counts: Counts): Markup =>
    html`<tr><th scope="row">${name}</th>${OUTCOMES.map((outcome) => html`<td${counts[outcome] === 0 && html` class="note"`}>${number(counts[outcome])}</td>`)}</tr>\n`;
  return html`<div class="card counts"><table>
<thead><tr><td></td>${OUTCOMES.map((outcome) => html`<th scope="col">${outcome}</th>`)}</tr></thead>
<tbody>${countRows(report).map(([name, counts]) => row(name, counts))}</tbody><tfoot>${row('total', report.totals)}</tfoot></table></div>`;
}

function unusedAccepts({ unused_accepts, verification }: Report): Content {
  const lines = [...unused_accepts, ...(verification?.unused_accepts ?? [])].map(acceptLine);
  return (
    lines.length > 0 &&
    html`<section id="unused"><h3>Entries of accept that match nothing: correct or remove them</h3><pre class="card">${lines.join('\n')}</pre></section>`
  );
}

type Tallied = [count: number, text: string];

function tally(title: string, rows: Tallied[]): Content {
  const items = rows.map(([count, text]) => html`<li><span>${text}</span> <b>${number(count)}</b></li>`);
  return rows.length > 0 && html`<section><h3>${title}</h3><ul class="card tally">${items}</ul></section>`;
}
