import { groupBy } from '../../support/collections.ts';
import { bareSubject } from '../acceptance.ts';
import { isFailure } from '../causes/failures.ts';
import { CONCERN_NAMES, type Decision } from '../decisions.ts';
import { type Content, html, type Markup } from '../markup.ts';
import type { Report } from '../report.ts';
import { totalOf } from '../topic.ts';
import { listed, number } from '../wording.ts';

const MOST_EXAMPLES = 5;

export function decisions(all: Decision[]): Content {
  return (
    all.length > 0 &&
    html`<section id="decisions"><h2>What you need to decide</h2><ol>${all.map(decision)}</ol></section>`
  );
}

function decision({ cause, title, owner, count, findings }: Decision): Markup {
  // Five different pages say more than five findings on one.
  const onePerPage = [...groupBy(findings, ({ subject }) => subject ?? '').values()].map(([first]) => first);
  const shown = (onePerPage.length >= MOST_EXAMPLES ? onePerPage : findings).slice(0, MOST_EXAMPLES);
  // Why a record was rejected is said in the database's words.
  const rows = shown
    .map((finding) => example(isFailure(cause) ? { ...finding, detail: undefined } : finding))
    .filter(Boolean);
  const more = count - totalOf(shown);
  return html`<li class="card decision ${isFailure(cause) || owner.concern === 'leak' ? 'failed' : 'unsure'}">
<h3><span>${title} <small>${number(count)}</small></span> <em>${CONCERN_NAMES[owner.concern]}</em></h3>
<p>${owner.text}</p>
${rows.length > 0 && html`<ul>${rows}${more > 0 && html`<li><a href="#${cause}-list">and ${number(more)} more</a></li>`}</ul>`}</li>\n`;
}

function example({ subject, name, detail, post, user, used_in = [] }: Decision['findings'][number]): Content {
  const where = post?.title || user || bareSubject(subject);
  const aside = post?.path ?? (post?.status !== 'published' && post?.status);
  const what =
    used_in.length > 0
      ? `Used in ${listed(used_in.map((title) => `“${title}”`))}`
      : post && !post.title
        ? name
        : (detail ?? name);
  return (
    (where || what) &&
    html`<li>${where && html`<div><bdi>${where}</bdi> ${aside && html`<small>${aside}</small>`}</div> `}${what && html`<div class="note">${what}</div>`}</li>`
  );
}

export function administrators({ administrators = [] }: Report): Content {
  const items = administrators.map(
    ({ login, registered }) =>
      html`<li><bdi>${login}</bdi> <span class="note">${registered && `since ${registered}`}</span></li>`,
  );
  return (
    items.length > 0 &&
    html`<section><h2>Administrators: do you know each of them?</h2><ul class="card tally">${items}</ul></section>`
  );
}

export function accepted(report: Report): Content {
  // An entry that served the run and `verify` is listed once.
  const entries = new Map(
    [...(report.verification?.accepted ?? []), ...report.accepted].map((entry) => [
      JSON.stringify([entry.cause, entry.subject, entry.name, entry.reason]),
      entry,
    ]),
  );
  const items = [...entries.values()].map(({ title, subject, name, reason, count }) => {
    const which = [subject !== '*' && subject, name].filter(Boolean).join(', ');
    return html`<li><div>${title}${which && html`: <bdi>${which}</bdi>`} ${count > 1 && html`<small>× ${number(count)}</small>`}</div> <div class="note"><bdi>${reason}</bdi></div></li>\n`;
  });
  return (
    items.length > 0 &&
    html`<section id="accepted"><h2>Accepted, and why</h2><ul class="card tally columns">${items}</ul></section>`
  );
}
