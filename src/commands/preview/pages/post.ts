import { type Content, html } from '../../../report/markup.ts';
import { counted } from '../../../report/wording.ts';
import type { Post, PostParts } from '../posts.ts';
import type { Site } from '../site.ts';
import type { CommentRow, Id } from '../tables.ts';
import type { Frame } from './layout.ts';
import { day, link, picture, siteHtml, statusBadge } from './pieces.ts';
import { leadingPrice, priceTable } from './prices.ts';

/** Deeper replies are listed at this depth. */
const DEEPEST_REPLY = 5;

export function postPage(site: Site, post: Post, parts: PostParts): Frame {
  const { authors, terms, pictures, children, translations, comments, products } = parts;
  const hasByline = post.type !== 'page' && products.length === 0;
  const body = html`<article>
<h1 dir="auto">${post.title || '(no title)'}${statusBadge(post.status)}</h1>
${hasByline && html`<p class="etl-meta">${day(post.published_at, site)} ${authors.map((author) => html`${link(author)} `)}</p>`}
${leadingPrice(products)}
${pictures.length > 0 && html`<p class="etl-pictures">${pictures.map(picture)}</p>`}
<section class="wp-content" dir="auto">${siteHtml(post.content)}</section>
${priceTable(products)}
${terms.length > 0 && html`<p class="etl-terms">${terms.map((term) => html`${link(term)} `)}</p>`}
</article>
${children.length > 0 && html`<nav class="etl-more"><h2>Pages below this one</h2><ul>${children.map((child) => html`<li>${link(child)}</li>`)}</ul></nav>`}
${comments.length > 0 && html`<section class="etl-more" id="comments"><h2>${counted(comments.length, 'comment')}</h2>${thread(comments, site)}</section>`}`;
  return { title: post.title, fullTitle: post.meta_title, locale: post.locale, translations, body };
}

function thread(comments: CommentRow[], site: Site): Content {
  const shown = new Set(comments.map(({ id }) => id));
  const replies = new Map<Id | null, CommentRow[]>();
  for (const comment of comments) {
    // A reply to a comment that is not approved stands on its own.
    const parent = comment.parent_id !== null && shown.has(comment.parent_id) ? comment.parent_id : null;
    if (!replies.get(parent)?.push(comment)) replies.set(parent, [comment]);
  }
  const repliesTo = (id: Id | null, depth: number): { comment: CommentRow; depth: number }[] =>
    (replies.get(id) ?? []).map((comment) => ({ comment, depth })).reverse();

  const items: Content[] = [];
  const waiting = repliesTo(null, 0);
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { id, author_name, created_at, rating, content } = next.comment;
    items.push(html`<article class="etl-comment" id="comment-${id}" style="--depth: ${Math.min(next.depth, DEEPEST_REPLY)}">
<p class="etl-meta"><b>${author_name || 'Anonymous'}</b> ${day(created_at, site)} ${rating !== null && html`<span>${rating} of 5</span>`}</p>
<section class="wp-content" dir="auto">${siteHtml(content)}</section></article>`);
    waiting.push(...repliesTo(id, next.depth + 1));
  }
  return items;
}
