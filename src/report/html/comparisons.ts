import type { Cause } from '../../model/notices.ts';
import type { Comparison, Passage } from '../comparison-sample.ts';
import type { Excerpt } from '../excerpts.ts';
import { type Content, html, type Markup } from '../markup.ts';
import type { Report } from '../report.ts';
import { counted, number } from '../wording.ts';

const POSTS_UNFOLDED = 3;

/** Source and result side by side, both as text. */
export function comparisons({ attention, comparisons: { flagged, withheld, posts } }: Report): Content {
  if (flagged === 0) return null;
  const titles = new Map(attention.map(({ cause, title }) => [cause, title]));
  const cut = flagged - withheld - posts.length;
  const notes = [
    `${number(posts.length)} of ${counted(flagged, 'post')} with warnings, shortened to the places in question. `,
    withheld > 0 && `Not shown because they are not public, or hold a secret: ${number(withheld)}. `,
    cut > 0 &&
      html`Not shown because they are accepted, or for lack of room: ${number(cut)}. <code>warnings.jsonl</code> names them.`,
  ];
  return html`<section id="comparisons" data-group><h2>Before and after</h2><p class="note">${notes}</p>
${posts.map((one, position) => post(one, position, titles))}</section>`;
}

function post({ id, title, path, passages }: Comparison, position: number, titles: Map<Cause, string>): Markup {
  // A link to something inside a folded element unfolds it.
  return html`<details class="card post" data-item${position < POSTS_UNFOLDED && ' open'}>
<summary><bdi>${title || '(no title)'}</bdi> <small>post ${id}${path && ` · ${path}`}</small></summary>
<div id="post-${id}">${passages.map((one) => passage(one, titles.get(one.cause)))}</div></details>\n`;
}

function passage({ name, source, result }: Passage, title: string | undefined): Markup {
  return html`<p>${title} ${name && html`<code>${name}</code>`}</p>
<div class="pair">${side('WordPress', source)} ${side('Result', result)}</div>\n`;
}

function side(caption: string, { before, match, after }: Excerpt): Markup {
  const text = before || match || after ? [before, match && html`<mark>${match}</mark>`, after] : html`<i>Empty</i>`;
  return html`<figure><figcaption>${caption}</figcaption> <pre>${text}</pre></figure>`;
}
