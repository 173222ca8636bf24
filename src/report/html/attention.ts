import { CATEGORIES } from '../categories.ts';
import { type Content, html, type Markup } from '../markup.ts';
import type { Report, Topic } from '../report.ts';
import { number } from '../wording.ts';

/** The rest of a list is folded away, which keeps the page short and quick to lay out. */
const FINDINGS_IN_VIEW = 6;
const NAMES_IN_VIEW = 12;

export function chaptersOf({ attention }: Report): { category: string; title: string; topics: Topic[] }[] {
  return Object.entries(CATEGORIES)
    .map(([category, title]) => ({ category, title, topics: attention.filter((topic) => topic.category === category) }))
    .filter(({ topics }) => topics.length > 0);
}

/** The findings, by category and cause. */
export function attention(report: Report): Content {
  if (report.attention.length === 0) return null;
  const compared = new Set(report.comparisons.posts.map(({ id }) => `post ${id}`));
  const isCut = report.attention.some(({ unlisted }) => unlisted > 0);
  const chapters = chaptersOf(report).map(
    ({ category, title, topics }) =>
      html`<section id="${category}" data-group><h3>${title}</h3>${topics.map((topic) => card(topic, compared))}</section>\n`,
  );
  return html`<div class="toolbar"><h2>What needs attention</h2>
<div id="search" role="search" hidden><output aria-live="polite"></output>
<input type="search" aria-label="Search the findings" placeholder="Search titles, links, shortcodes…"></div></div>
${isCut && html`<p class="note">The counts are complete, but the longest lists are cut, and say so. A search covers only what is listed here.</p>`}
${chapters}`;
}

function card(topic: Topic, compared: Set<string>): Markup {
  const { title, advice, count, unlisted, full_list } = topic;
  const rows = topic.findings
    .filter(({ subject, name, detail }) => subject || name || detail)
    .map((finding) => row(finding, compared));
  const folded = rows.slice(FINDINGS_IN_VIEW);
  return html`<article class="card topic${full_list === 'rejects.jsonl' && ' failed'}" data-group>
<h4><span data-label>${title}</span> <b>${number(count)}</b></h4>
<p class="advice">${advice}</p>
${names(topic)}
${rows.length > 0 && html`<ul>${rows.slice(0, FINDINGS_IN_VIEW)}</ul>`}
${folded.length > 0 && html`<details><summary>${number(folded.length)} more</summary><ul>${folded}</ul></details>`}
${unlisted > 0 && html`<p class="cut">The list is cut here. The other ${number(unlisted)} of ${number(count)} are in <code>${full_list}</code>.</p>`}
</article>`;
}

function names({ names, findings }: Topic): Content {
  if (findings.length <= FINDINGS_IN_VIEW || names.length === 0) return null;
  const chips = names
    .slice(0, NAMES_IN_VIEW)
    .map(({ name, count }) => html`<span><code>${name}</code> ${number(count)}</span> `);
  const more = names.length - chips.length;
  return html`<p class="names">${chips}${more > 0 && `and ${number(more)} more`}</p>`;
}

function row({ subject = '', name, detail, count, post }: Topic['findings'][number], compared: Set<string>): Markup {
  const title = html`<bdi>${post?.title || subject}</bdi>`;
  const aside = [post?.title && subject, post?.path, post?.status !== 'published' && post?.status].filter(Boolean);
  const where = [
    compared.has(subject) ? html`<a href="#${subject.replace(' ', '-')}">${title}</a>` : title,
    aside.length > 0 && html` <small>${aside.join(' · ')}</small>`,
  ];
  const what = [name && html`<code>${name}</code> `, detail, count > 1 && html` <small>× ${number(count)}</small>`];
  return html`<li data-item>${subject && html`<div>${where}</div> `}<div>${what}</div></li>\n`;
}
