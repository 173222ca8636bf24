import type { Counts } from '../../model/pipeline.ts';
import { type Content, html, type Markup } from '../markup.ts';
import { type Report, totalOf } from '../report.ts';
import { counted, countRows, number, OUTCOMES, passwordRows } from '../wording.ts';
import { chaptersOf } from './attention.ts';

/** The verdict and the counts. */
export function overview(report: Report): Markup {
  const { totals } = report;
  const tiles = OUTCOMES.map(
    (outcome, at) =>
      html`${at > 0 && html`<i>${at === 1 ? '=' : '+'}</i> `}<span class="${toneOf(totals, outcome)}"><b>${number(totals[outcome])}</b> ${outcome}</span> `,
  );
  const rows = countRows(report).map(
    ([name, counts]) =>
      html`<tr><th scope="row">${name}</th>${OUTCOMES.map((outcome) => html`<td class="${toneOf(counts, outcome)}">${number(counts[outcome])}</td>`)}</tr>\n`,
  );
  return html`${verdict(report)}
<p class="sum">${tiles}</p>
<div class="card counts"><table>
<thead><tr><td></td>${OUTCOMES.map((outcome) => html`<th scope="col">${outcome}</th>`)}</tr></thead>
${rows}</table></div>`;
}

function toneOf(counts: Counts, outcome: keyof Counts): string {
  return counts[outcome] === 0 ? 'zero' : outcome;
}

function verdict(report: Report): Markup {
  const { totals, files, dry_run, attention } = report;
  const lostFiles = files?.rejected ?? 0;
  const lost = Object.entries({ record: totals.rejected - lostFiles, file: lostFiles })
    .filter(([, count]) => count > 0)
    .map(([noun, count]) => counted(count, noun));
  const headline =
    lost.length > 0
      ? `${lost.join(' and ')} ${dry_run ? 'would be rejected' : 'could not be migrated'}`
      : dry_run
        ? 'Nothing would be rejected'
        : 'Migrated, with nothing rejected';
  const found = totalOf(attention);
  const sentences = [
    dry_run && 'This was a rehearsal: nothing was written, and the counts are those of a real run. ',
    'Everything that was read is accounted for below. ',
    !files && 'Files were not part of this run. ',
    found === 0 ? 'Nothing needs attention.' : `${counted(found, 'finding')} ${found === 1 ? 'needs' : 'need'} a look.`,
  ];
  const links = chaptersOf(report).map(
    ({ category, title, topics }) => html`<a href="#${category}">${title} <b>${number(totalOf(topics))}</b></a> `,
  );
  return html`<section class="verdict ${lost.length > 0 ? 'failed' : 'passed'}">
<h2>${headline}</h2><p>${sentences}</p>${links.length > 0 && html`<nav aria-label="Findings">${links}</nav>`}</section>`;
}

/** What was skipped, and what became of the passwords. */
export function leftBehind(report: Report): Markup {
  const skipped = report.skipped.map(({ pipeline, reason, count }): Tallied => [count, `${pipeline}: ${reason}`]);
  return html`<div class="pair">${tally('Skipped on purpose', skipped)}${tally('Accounts, by kind of password hash', passwordRows(report))}${administrators(report)}</div>`;
}

function administrators({ administrators = [] }: Report): Content {
  const items = administrators.map(
    ({ login, registered }) => html`<li><span><bdi>${login}</bdi></span> <b>${registered ?? 'no date'}</b></li>`,
  );
  return (
    items.length > 0 &&
    html`<section><h2>Administrators: do you know each of them?</h2><ul class="card tally">${items}</ul></section>`
  );
}

type Tallied = [count: number, text: string];

function tally(title: string, rows: Tallied[]): Content {
  const items = rows.map(([count, text]) => html`<li><span>${text}</span> <b>${number(count)}</b></li>`);
  return rows.length > 0 && html`<section><h2>${title}</h2><ul class="card tally">${items}</ul></section>`;
}
