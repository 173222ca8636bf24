import { acceptLine } from '../accept-line.ts';
import { CATEGORIES } from '../categories.ts';
import { isFailure } from '../causes/failures.ts';
import { type Content, html, type Markup } from '../markup.ts';
import { type Report, topicsOf } from '../report.ts';
import type { Topic } from '../topic.ts';
import { number } from '../wording.ts';

/** The rest of a list is folded away, which keeps the page short and quick to lay out. */
const FINDINGS_IN_VIEW = 6;
const NAMES_IN_VIEW = 12;

function chaptersOf(all: Topic[]): { category: string; title: string; topics: Topic[] }[] {
  return Object.entries(CATEGORIES)
    .map(([category, title]) => ({ category, title, topics: all.filter((topic) => topic.category === category) }))
    .filter(({ topics }) => topics.length > 0);
}

/** The findings, by category and cause. */
export function attention(report: Report): Content {
  const all = topicsOf(report);
  if (all.length === 0) return null;
  const compared = new Set(report.comparisons.posts.map(({ id }) => `post ${id}`));
  const isCut = all.some(({ unlisted }) => unlisted > 0);
  const chapters = chaptersOf(all).map(
    ({ category, title, topics }) =>
      html`<section id="${category}" data-group><h3>${title}</h3>${topics.map((topic) => card(topic, compared))}</section>\n`,
  );
  return html`<div class="toolbar"><h2>Findings</h2>
<div id="search" role="search" hidden><output aria-live="polite"></output>
<input type="search" aria-label="Search the findings" placeholder="Search titles, links, shortcodes…"></div></div>
<p class="note">To accept a finding that needs no action, add its line to <code>accept: [ … ]</code> in <code>etl.config.ts</code>, and fill in the reason.
${isCut && 'The counts are complete, but the longest lists are shortened. A search covers only what is listed here.'}</p>
${chapters}`;
}

function card(topic: Topic, compared: Set<string>): Markup {
  const { cause, title, advice, count, unlisted, full_list } = topic;
  const rows = topic.findings
    .filter(({ subject, name, detail }) => subject || name || detail)
    .map((finding) => row(finding, compared));
  const folded = rows.slice(FINDINGS_IN_VIEW);
  return html`<article id="${cause}-list" class="card topic${isFailure(cause) && ' failed'}" data-group>
<h4><span data-label>${title}</span> <b>${number(count)}</b></h4>
<p class="advice">${advice}</p>
${names(topic)}
${rows.length > 0 && html`<ul>${rows.slice(0, FINDINGS_IN_VIEW)}</ul>`}
${folded.length > 0 && html`<details><summary>${number(folded.length)} more</summary><ul>${folded}</ul></details>`}
${unlisted > 0 && html`<p class="cut">The list ends here. The other ${number(unlisted)} of ${number(count)} are in <code>${full_list}</code>.</p>`}
<pre class="accept">${acceptLines(topic).join('\n')}</pre>
</article>`;
}

/** One line for each failure in view. For warnings one line is an example, and takes all of a name. */
function acceptLines({ cause, findings }: Topic): string[] {
  // What the report hides or shortens must still match.
  const pattern = (text: string | undefined): string | undefined => text?.replace(/\[hidden\]|…$/g, '*');
  const lines = findings
    .slice(0, isFailure(cause) ? FINDINGS_IN_VIEW : 1)
    .map(({ subject, name }) =>
      acceptLine(name ? { cause, name: pattern(name) } : { cause, subject: pattern(subject) }),
    );
  return [...new Set(lines)];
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
